import { type FoodWeb, listOf, speciesIndex, speciesNames } from '@foodweb/core';
import { ALPHA, GlobalTest } from '../null-test/global-test.ts';
import type { PatternMeasure } from '../patterns/measuring.ts';

export const TOLERABLE_MISSES = 0.2;

/** The two kinds of error for one set of observed species, by length. */
export interface PowerCurve {
  readonly observed: string;
  /** Type I: a series of the null is rejected. */
  readonly falseAlarms: readonly number[];
  /** Type II: a series of the model is not. */
  readonly misses: readonly number[];
  /** The shortest length from which on the model is detected at least 80% of the time. */
  readonly yearsNeeded: number | null;
}

/** Species that are observed together. */
export interface ObservedSet {
  readonly name: string;
  includes(measure: PatternMeasure): boolean;
}

/** The patterns of every run, for series of one length. */
export interface LengthTrials {
  readonly years: number;
  readonly measures: readonly PatternMeasure[];
  /** The null's runs that the trials are tested against. */
  readonly ensemble: readonly Float64Array[];
  readonly nullTrials: readonly Float64Array[];
  readonly modelTrials: readonly Float64Array[];
}

/** All species, then the chosen ones together, then each alone. */
export function observedSets(web: FoodWeb, chosen: readonly string[]): ObservedSet[] {
  const setOf = (name: string, names: readonly string[]): ObservedSet => {
    const members = names.map((one) => speciesIndex(web, one));
    const isWholeWeb = members.length === web.species.length;
    return {
      name,
      includes: ({ species }) =>
        isWholeWeb || (species.length > 0 && species.every((s) => members.includes(s))),
    };
  };
  const singles = chosen.length > 0 ? chosen : speciesNames(web);
  return [
    setOf('All species', speciesNames(web)),
    ...(chosen.length > 1 ? [setOf(listOf(chosen, Infinity), chosen)] : []),
    ...singles.map((name) => setOf(name, [name])),
  ];
}

/** Undefined if, at some length, the set has no pattern to test. */
export function powerCurve(
  set: ObservedSet,
  byLength: readonly LengthTrials[],
): PowerCurve | undefined {
  const falseAlarms: number[] = [];
  const misses: number[] = [];
  for (const { measures, ensemble, nullTrials, modelTrials } of byLength) {
    const kept = [...measures.keys()].filter((k) => set.includes(measures[k]));
    if (kept.length === 0) return undefined;
    const cut = (vector: Float64Array): Float64Array => Float64Array.from(kept, (k) => vector[k]);
    const test = new GlobalTest(ensemble.map(cut));
    const isRejected = (vector: Float64Array): boolean => test.p(cut(vector)) <= ALPHA;
    falseAlarms.push(nullTrials.filter(isRejected).length / nullTrials.length);
    misses.push(modelTrials.filter((vector) => !isRejected(vector)).length / modelTrials.length);
  }
  const lastTooShort = misses.findLastIndex((rate) => rate > TOLERABLE_MISSES);
  const yearsNeeded = byLength.at(lastTooShort + 1)?.years ?? null;
  return { observed: set.name, falseAlarms, misses, yearsNeeded };
}

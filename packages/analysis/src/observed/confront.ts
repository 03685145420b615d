import { InputError, listOf } from '@foodweb/core';
import { type Departure, GlobalTest, departure } from '../null-test/global-test.ts';
import type { PatternMeasure } from '../patterns/measuring.ts';
import { orNull } from '../statistics.ts';
import { type EnergyScore, energyScores } from './energy-score.ts';

/** One model, tested against the observation. */
export interface Confrontation {
  readonly model: string;
  readonly p: number;
  readonly energy: EnergyScore;
  readonly parameters: number;
  /** By measure: the observation, the model's envelope, and how the first leaves the second. */
  readonly measures: readonly {
    readonly quantity: string;
    readonly subject: string;
    readonly observed: number | null;
    readonly lower: number | null;
    readonly upper: number | null;
    readonly departure: Departure | null;
  }[];
}

export interface Ensemble {
  readonly model: string;
  readonly parameters: number;
  readonly vectors: readonly Float64Array[];
}

export function confront(
  ensembles: readonly Ensemble[],
  measures: readonly PatternMeasure[],
  observed: Float64Array,
): Confrontation[] {
  const scores = energyScores(
    ensembles.map(({ vectors }) => vectors),
    observed,
  );
  return ensembles.map(({ model, parameters, vectors }, m) => {
    const test = new GlobalTest(vectors);
    return {
      model,
      p: test.p(observed),
      energy: scores[m],
      parameters,
      measures: test.envelope().map((limits, k) => ({
        quantity: measures[k].quantity,
        subject: measures[k].subject,
        observed: orNull(observed[k]),
        lower: orNull(limits.lower),
        upper: orNull(limits.upper),
        departure: departure(observed[k], limits) ?? null,
      })),
    };
  });
}

/** Names the patterns that neither the observation nor any run cut like it has. If that is all of them, there is no test. */
export function unmeasuredWarnings(
  ensembles: readonly Ensemble[],
  measures: readonly PatternMeasure[],
  observed: Float64Array,
): string[] {
  const all = [observed, ...ensembles.flatMap(({ vectors }) => vectors)];
  const lacking = measures.filter((_, k) => all.every((vector) => Number.isNaN(vector[k])));
  if (lacking.length === 0) return [];
  const names = listOf(
    lacking.map(({ quantity, subject }) => `${quantity} of ${subject}`),
    4,
  );
  const cause = `With the observed years, gaps and species, nothing can be said of ${names}.`;
  if (lacking.length === measures.length) throw new InputError(`${cause} Choose other patterns.`);
  return [cause];
}

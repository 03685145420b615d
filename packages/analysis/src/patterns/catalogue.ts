import { type FoodWeb, InputError, counted, didYouMean, listOf } from '@foodweb/core';
import { autocorrelation, cycle } from './autocorrelation.ts';
import { circle, control, crossCorrelation, linkCorrelation } from './correlation.ts';
import { diet, dietResponse } from './diet.ts';
import type { Measure, Pattern } from './pattern.ts';
import { recruitment } from './recruitment.ts';
import { shifts } from './shifts.ts';
import { totalBiomass, totalFlow, transferEfficiency, trophicLevel } from './totals.ts';
import { level, variation, volatility } from './variability.ts';

export const DEFAULT_PATTERNS: readonly Pattern[] = [
  level,
  variation,
  volatility,
  autocorrelation,
  linkCorrelation,
];

export const ALL_PATTERNS: readonly Pattern[] = [
  ...DEFAULT_PATTERNS,
  cycle,
  crossCorrelation,
  circle,
  control,
  diet,
  dietResponse,
  recruitment,
  shifts,
  totalBiomass,
  totalFlow,
  transferEfficiency,
  trophicLevel,
];

/** Patterns by id. `default` and `all` stand for those sets. */
export function patternsNamed(ids: readonly string[]): Pattern[] {
  const named = new Map<string, readonly Pattern[]>([
    ['default', DEFAULT_PATTERNS],
    ['all', ALL_PATTERNS],
    ...ALL_PATTERNS.map((pattern): [string, Pattern[]] => [pattern.id, [pattern]]),
  ]);
  const chosen = ids.flatMap((id) => {
    const patterns = named.get(id);
    if (patterns === undefined)
      throw new InputError(`There is no pattern "${id}".${didYouMean(id, [...named.keys()])}`);
    return patterns;
  });
  return [...new Set(chosen)];
}

/** What the series to be measured will be like. */
export interface Coverage {
  readonly years: number;
  /** By species: the years that have a value. All, if absent. */
  readonly values?: readonly number[];
  readonly flows: boolean;
  readonly relative: boolean;
}

export interface PatternMeasure extends Measure {
  readonly pattern: string;
}

/**
 * The measures that such series can give. A pattern that they cannot give is an error if the user
 * asked for it, and is left out with a note if it is one of the defaults.
 */
export function planMeasures(
  web: FoodWeb,
  coverage: Coverage,
  asked?: readonly Pattern[],
): { measures: PatternMeasure[]; notes: string[] } {
  const { years, values = web.species.map(() => years), flows, relative } = coverage;
  const notes: string[] = [];
  const measures = (asked ?? DEFAULT_PATTERNS).flatMap((pattern) => {
    const leaveOut = (reason: string): [] => {
      if (asked !== undefined) throw new InputError(`The pattern ${pattern.id} ${reason}.`);
      notes.push(`The pattern ${pattern.id} is left out: it ${reason}.`);
      return [];
    };
    if (pattern.absolute === true && relative)
      return leaveOut('needs absolute biomass, and these series are relative');
    if (pattern.needsFlows === true && !flows)
      return leaveOut('needs flows, which these series lack');
    const longest = Math.max(...values);
    if (longest < pattern.leastYears)
      return leaveOut(
        `needs ${counted(pattern.leastYears, 'year')}, and the series have ${longest}`,
      );
    const short = web.species
      .filter((_, s) => values[s] > 0 && values[s] < pattern.leastYears)
      .map(({ name }) => name);
    if (short.length > 0)
      notes.push(
        `The series of ${listOf(short)} is too short for ${pattern.id}, which needs ${pattern.leastYears} years.`,
      );
    const possible = pattern
      .measures(web, years)
      .filter(({ species }) => species.every((s) => values[s] >= pattern.leastYears));
    if (possible.length === 0)
      return leaveOut('needs species, links or traits that these series do not cover');
    return possible.map((measure) => ({ ...measure, pattern: pattern.id }));
  });
  if (measures.length === 0) throw new InputError(`No pattern can be measured. ${notes.join(' ')}`);
  return { measures, notes };
}

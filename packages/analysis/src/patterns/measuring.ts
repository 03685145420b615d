import { type FoodWeb, InputError, type Trajectory, counted, listOf } from '@foodweb/core';
import { orNull, present } from '../statistics.ts';
import { DEFAULT_PATTERNS } from './catalogue.ts';
import type { Measure, Pattern } from './pattern.ts';
import { Series } from './series.ts';

/** What the series to be measured will be like. */
export interface Coverage {
  readonly years: number;
  /** By species: the years that have a value. All, if absent. */
  readonly values?: readonly number[];
  readonly flows: boolean;
  readonly relative: boolean;
  /** By species: whether its series is an index, though the others may not be. */
  readonly indices?: readonly boolean[];
}

export function coverageOf({ biomass, flows }: Series, relative: boolean): Coverage {
  const values = biomass.map((years) => present(years).length);
  return { years: biomass[0].length, values, flows: flows() !== undefined, relative };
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
  const { years, values = web.species.map(() => years), flows, indices = [] } = coverage;
  const relative = coverage.relative || values.every((count, s) => count === 0 || indices[s]);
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
      .filter(({ species }) => species.every((s) => values[s] >= pattern.leastYears))
      .filter(({ species }) => pattern.absolute !== true || !species.some((s) => indices[s]));
    if (possible.length === 0)
      return leaveOut('needs species, links or traits that these series do not cover');
    return possible.map((measure) => ({ ...measure, pattern: pattern.id }));
  });
  if (measures.length === 0) throw new InputError(`No pattern can be measured. ${notes.join(' ')}`);
  return { measures, notes };
}

export function measureAll(measures: readonly PatternMeasure[], series: Series): Float64Array {
  return Float64Array.from(measures, (measure) => {
    const value = measure.of(series);
    return Number.isFinite(value) ? value : NaN;
  });
}

/** Refuses a pattern of flows for a model that has none. */
export function requireFlows(
  label: string,
  trajectory: Trajectory,
  patterns: readonly Pattern[] = [],
): void {
  const needy = patterns.find((pattern) => pattern.needsFlows === true);
  if (needy !== undefined && trajectory.flows === undefined)
    throw new InputError(`The pattern ${needy.id} needs flows, and ${label} has none.`);
}

export interface PatternValue {
  readonly pattern: string;
  readonly quantity: string;
  readonly subject: string;
  /** Null if the series lacks the pattern. */
  readonly value: number | null;
}

/** Measures some patterns on one series. By default they are those of the null test that it is long enough for. */
export function measurePatterns(series: Series, patterns?: readonly Pattern[]): PatternValue[] {
  const { measures } = planMeasures(series.web, coverageOf(series, false), patterns);
  const values = measureAll(measures, series);
  return measures.map(({ pattern, quantity, subject }, k) => ({
    pattern,
    quantity,
    subject,
    value: orNull(values[k]),
  }));
}

/** Each pattern, with how many measures it has. */
export function measuresLayout(measures: readonly PatternMeasure[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const { pattern } of measures) counts.set(pattern, (counts.get(pattern) ?? 0) + 1);
  return [...counts];
}

import {
  type FoodWeb,
  InputError,
  type Observation,
  listOf,
  speciesNames,
  traitOf,
} from '@foodweb/core';
import { withinBounds } from '@foodweb/core/internal/validation';
import { refuseBadObservations, seriesName } from '../observed/validate.ts';

/** One series of observations. Its arrays have a value for each year from the start, and NaN for a gap. */
export interface Survey {
  readonly name: string;
  readonly species: number;
  /** An index is only proportional to biomass. */
  readonly isIndex: boolean;
  readonly unit?: string;
  /** The observed values. A 0 has no logarithm, and so is a gap. */
  readonly values: Float64Array;
  /** The log-sds that the file states. */
  readonly errors: Float64Array;
}

export interface SurveySettings {
  /** The calendar year in which the models start. By default, the first that was observed. */
  readonly startYear?: number;
  /** Whether all series are indices, whatever their file says. */
  readonly relative?: boolean;
}

export interface Surveys {
  readonly startYear: number;
  /** The years from the start to the last observation, both included. */
  readonly length: number;
  readonly series: readonly Survey[];
  readonly warnings: readonly string[];
}

/** A series that is not used, and why. */
export interface LeftOut {
  readonly series: string;
  readonly reason: string;
}

/** A series needs this many values to be fitted, and its forecast starts from the mean of as many. */
export const LEAST_VALUES = 5;
const MOST_YEARS = 10_000;

export function surveysOf(
  web: FoodWeb,
  observations: readonly Observation[],
  settings: SurveySettings,
): Surveys {
  refuseBadObservations(web, observations);
  const years = observations.map(({ year }) => year);
  const firstYear = years.reduce((a, b) => Math.min(a, b));
  const lastYear = years.reduce((a, b) => Math.max(a, b));
  const { startYear = firstYear, relative = false } = settings;
  withinBounds('The start year', startYear, { whole: true, most: lastYear });
  const length = lastYear - startYear + 1;
  if (length > MOST_YEARS)
    throw new InputError(`The years run from ${startYear} to ${lastYear}. Is one mistyped?`);

  const names = speciesNames(web);
  const byName = new Map<string, Survey>();
  for (const observation of observations) {
    const { year, species, biomass, kind, unit, error = NaN } = observation;
    const name = seriesName(observation);
    const survey = byName.get(name) ?? {
      name,
      species: names.indexOf(species),
      isIndex: relative || kind === 'index',
      unit,
      values: new Float64Array(length).fill(NaN),
      errors: new Float64Array(length).fill(NaN),
    };
    byName.set(name, survey);
    if (year < startYear || biomass === 0) continue;
    survey.values[year - startYear] = biomass;
    survey.errors[year - startYear] = error;
  }
  const series = [...byName.values()].toSorted((a, b) => a.species - b.species);
  return { startYear, length, series, warnings: unusedValues(observations, startYear) };
}

/** Sorts the series into those that can be fitted to the first `years`, and the rest. */
export function fittableSeries(
  web: FoodWeb,
  { series, startYear }: Surveys,
  years: number,
): { series: Survey[]; leftOut: LeftOut[] } {
  const kept: Survey[] = [];
  const leftOut: LeftOut[] = [];
  for (const survey of series) {
    const count = observedYears(survey.values, 0, years).length;
    if (traitOf(web.species[survey.species], 'biomass') === 0)
      leftOut.push({ series: survey.name, reason: 'the web gives it no biomass' });
    else if (count < LEAST_VALUES)
      leftOut.push({
        series: survey.name,
        reason: `it has ${count} of the ${LEAST_VALUES} positive values that it needs from ${startYear} to ${startYear + years - 1}`,
      });
    else kept.push(survey);
  }
  return { series: kept, leftOut };
}

export function leftOutInWords(leftOut: readonly LeftOut[]): string[] {
  const reasons = leftOut.map(({ series, reason }) => `${series} (${reason})`);
  return reasons.length === 0 ? [] : [`These series are left out: ${listOf(reasons, Infinity)}.`];
}

/** The years from `from` up to `to` that are no gap. */
export function observedYears(values: ArrayLike<number>, from: number, to: number): number[] {
  const years: number[] = [];
  for (let year = from; year < to; year++) if (!Number.isNaN(values[year])) years.push(year);
  return years;
}

function unusedValues(observations: readonly Observation[], startYear: number): string[] {
  const early = observations.filter(({ year }) => year < startYear);
  const zeros = observations
    .filter(({ year, biomass }) => year >= startYear && biomass === 0)
    .map((observation) => `${seriesName(observation)} in ${observation.year}`);
  const warnings: string[] = [];
  if (early.length > 0)
    warnings.push(`The observations before ${startYear} are not used (${early.length} in all).`);
  if (zeros.length > 0)
    warnings.push(`A value of 0 has no logarithm, and counts as a gap: ${listOf(zeros)}.`);
  return warnings;
}

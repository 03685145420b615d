import { type Survey, observedYears } from '../series-fit/surveys.ts';
import { mean, median, standardDeviation } from '../statistics.ts';
import type { HindcastDesign } from './design.ts';
import type { Logs } from './forecast.ts';

/** The log-sd of the observation error that one series gets in the trials. */
export interface AssumedError {
  readonly error: number;
  readonly source: 'setting' | 'file' | 'estimate';
}

/** It sees only the years before the hold-out. The null's runs are asked for only if an estimate is needed. */
export function assumedErrors(
  { series, earlyYears, settings }: HindcastDesign,
  nullRuns: () => readonly Logs[],
): AssumedError[] {
  return series.map((survey, k): AssumedError => {
    if (settings.observationError !== undefined)
      return { error: settings.observationError, source: 'setting' };
    const stated = median(survey.errors.subarray(0, earlyYears));
    // No survey is exact. Files give a deviation of 0 where it is not known.
    if (stated > 0) return { error: stated, source: 'file' };
    return {
      error: estimatedError(
        survey,
        earlyYears,
        nullRuns().map((run) => run[k]),
      ),
      source: 'estimate',
    };
  });
}

/**
 * s² = max(0, var(Δ log y) − the null runs' mean var(Δ log B)) / 2, between neighbouring observations.
 * Without the subtraction, the null's own changes would count twice, and false alarms would exceed 5%.
 */
function estimatedError({ values }: Survey, earlyYears: number, nullRuns: Logs): number {
  const years = observedYears(values, 0, earlyYears);
  const varianceOfChanges = (logs: Float64Array): number =>
    standardDeviation(years.slice(1).map((year, k) => logs[year] - logs[years[k]])) ** 2;
  const excess = varianceOfChanges(values.map(Math.log)) - mean(nullRuns.map(varianceOfChanges));
  return Math.sqrt(Math.max(0, excess) / 2);
}

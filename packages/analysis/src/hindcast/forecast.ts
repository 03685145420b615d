// Tables here hold logs, by series and then by year from the start. NaN is a gap.
import { LEAST_VALUES, observedYears } from '../series-fit/surveys.ts';
import { mean, orNull } from '../statistics.ts';

export type Logs = readonly Float64Array[];

/** The mean absolute log error of a forecast, over the held-out years. */
export interface ForecastError {
  /** The mean over the series that have a held-out value. */
  readonly error: number;
  /** Null where a series, or a year, has no held-out value. */
  readonly errorBySeries: readonly (number | null)[];
  readonly errorByYearsAhead: readonly (number | null)[];
}

/** What to add to each predicted series, so that it matches the mean of the last 5 values before the hold-out. */
export function forecastShifts(predicted: Logs, observed: Logs, earlyYears: number): number[] {
  return observed.map((logs, k) => {
    const lastYears = observedYears(logs, 0, earlyYears).slice(-LEAST_VALUES);
    return mean(lastYears.map((year) => logs[year] - predicted[k][year]));
  });
}

/** A prediction that stays level. Once shifted, it is the mean of the last 5 values. */
export function noChange(observed: Logs): Logs {
  return observed.map((logs) => new Float64Array(logs.length));
}

export function forecastError(predicted: Logs, observed: Logs, earlyYears: number): ForecastError {
  const shifts = forecastShifts(predicted, observed, earlyYears);
  const errors = observed.map((logs, k) =>
    logs
      .subarray(earlyYears)
      .map((log, ahead) => Math.abs(predicted[k][earlyYears + ahead] + shifts[k] - log)),
  );
  const bySeries = errors.map(mean);
  return {
    error: mean(bySeries),
    errorBySeries: bySeries.map(orNull),
    errorByYearsAhead: Array.from(errors[0], (_, ahead) =>
      orNull(mean(errors.map((own) => own[ahead]))),
    ),
  };
}

/** The null's prediction: the mean log biomass of its runs. */
export function meanLogs(runs: readonly Logs[]): Logs {
  return runs[0].map((logs, k) => logs.map((_, year) => mean(runs.map((run) => run[k][year]))));
}

/** A model that stays level differs from "no change" only by rounding, and does not beat it. */
export function errsLess(error: number, other: number): boolean {
  return error < other * (1 - 1e-6);
}

/** A model's error over the null's. A model with no forecast scores worst. */
export function errorRatio(error: number | undefined, nullError: number): number {
  if (error === undefined) return Infinity;
  return error === nullError ? 1 : error / nullError;
}

/** The share of the trials and the real case together that are at least as good as the real one. Less is better. */
export function rankAmongTrials(real: number, trials: readonly number[]): number {
  // Values that differ only by rounding are ties, whatever the unit of the series.
  const asGood = trials.filter((value) => value <= real + 1e-9 * Math.abs(real)).length;
  return (1 + asGood) / (1 + trials.length);
}

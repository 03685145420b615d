import type { Finding } from '@foodweb/core';
import type { ForcedCatch } from '../runs/catches.ts';
import type { Described } from '../runs/descriptions.ts';
import type { Diagnostics } from '../runs/diagnostics.ts';
import type { SkippedModel } from '../runs/prepared-model.ts';
import type { FittedParameter } from '../series-fit/candidate.ts';
import type { ObservedSeries } from '../series-fit/observed-series.ts';
import type { LeftOut } from '../series-fit/surveys.ts';
import type { HindcastSettings } from './design.ts';
import type { ForecastError } from './forecast.ts';
import type { AssumedError } from './observation-error.ts';

/** By series, then by year, in the unit of each series. */
export type SeriesTable = readonly (readonly number[])[];

export interface Forecast extends ForecastError {
  /** For the held-out years. */
  readonly forecast: SeriesTable;
  /** The same curve over the years before them. */
  readonly earlier: SeriesTable;
}

export interface NullForecast extends Forecast {
  readonly model: string;
  /** The 2.5% and 97.5% points of its runs, over all the years, shifted as its forecast is. */
  readonly lower: SeriesTable;
  readonly upper: SeriesTable;
  readonly diagnostics: Diagnostics;
  readonly findings: readonly Finding[];
}

export interface HindcastFit {
  /** The sum of squared log residuals in the years before the hold-out. */
  readonly before: number;
  readonly after: number;
  /** How often fitting removes as large a share of it by chance. */
  readonly p: number;
  /** The share that it removed in each trial. */
  readonly trialFalls: readonly number[];
  readonly parameters: readonly FittedParameter[];
  /** The fitted curves over the years before the hold-out. Unlike the forecast, they are not shifted to the last values. */
  readonly fitted: SeriesTable;
}

export interface ModelHindcast extends Omit<Forecast, 'error'> {
  readonly model: string;
  /** Null if the model has no solution. Its tables are then empty, and it scores worst. */
  readonly error: number | null;
  readonly failure?: string;
  /** Its error over the null's, for the observations and for each trial. Null is the worst score. */
  readonly statistic: number | null;
  readonly trialStatistics: readonly (number | null)[];
  readonly p: number;
  readonly beatsNull: boolean;
  readonly beatsNoChange: boolean;
  readonly fit?: HindcastFit;
  /** The series whose species falls under 1% of its start. */
  readonly collapsed: readonly string[];
  readonly catches?: readonly ForcedCatch[];
}

export interface Hindcast extends Described {
  readonly seed: number;
  readonly settings: HindcastSettings;
  /** The held-out years. */
  readonly years: readonly number[];
  /** The series that were fitted and forecast. */
  readonly series: readonly string[];
  readonly observed: readonly ObservedSeries[];
  readonly assumedErrors: readonly AssumedError[];
  readonly leftOut: readonly LeftOut[];
  readonly noChange: Forecast;
  readonly null: NullForecast;
  readonly models: readonly ModelHindcast[];
  readonly skipped: readonly SkippedModel[];
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

// What a comparison's figures are drawn from. It is plain JSON data, so that any copy of a result can be drawn.
import type { FoodWeb, Trajectory } from '@foodweb/core';
import { autocorrelationOf } from '../patterns/autocorrelation.ts';
import { Series, yearlySeries } from '../patterns/series.ts';
import { variationOf, volatilityOf } from '../patterns/variability.ts';
import { orNull, quantiles } from '../statistics.ts';

/** Null stands for a gap, or for a statistic that no run has. */
export type Values = readonly (number | null)[];

/** A band is the 2.5%, 50% and 97.5% points over runs. */
export interface ModelFigureData {
  readonly model: string;
  readonly runs: number;
  /** By species or link, then by year from 0. */
  readonly firstRun: { readonly biomass: readonly Values[]; readonly flows?: readonly Values[] };
  /** Bands by species, then by year or by lag. */
  readonly biomass: readonly (readonly Values[])[];
  readonly autocorrelation: readonly (readonly Values[])[];
  /** Bands by species. */
  readonly variation: readonly Values[];
  readonly volatility: readonly Values[];
}

export interface FigureData {
  /** The null, then each baseline. */
  readonly models: readonly ModelFigureData[];
  readonly observed?: { readonly firstYear: number; readonly biomass: readonly Values[] };
}

/** Figures use the first runs only, so that memory does not grow with the number of runs. */
export const RUNS_IN_FIGURES = 200;
const MOST_LAGS = 30;

export function plainValues(values: ArrayLike<number>): Values {
  return Array.from(values, orNull);
}

/** `yearly` is each run's biomass by species, from year 0. */
export function modelFigureData(
  web: FoodWeb,
  model: string,
  first: Trajectory,
  yearly: readonly (readonly Float64Array[])[],
  burnIn: number,
): ModelFigureData {
  const afterBurnIn = (years: Float64Array): Float64Array => years.subarray(burnIn + 1);
  const settled = yearly.map((run) => new Series(web, run.map(afterBurnIn)));
  const lags = Math.min(MOST_LAGS, Math.floor(settled[0].biomass[0].length / 3));
  const band = (values: number[]): Values => plainValues(quantiles(values, [0.025, 0.5, 0.975]));
  const firstRun = yearlySeries(web, first, 0);
  return {
    model,
    runs: yearly.length,
    firstRun: {
      biomass: firstRun.biomass.map(plainValues),
      flows: firstRun.flows()?.map(plainValues),
    },
    biomass: web.species.map((_, s) =>
      Array.from(yearly[0][s], (_value, year) => band(yearly.map((run) => run[s][year]))),
    ),
    autocorrelation: web.species.map((_, s) =>
      Array.from({ length: lags + 1 }, (_lag, lag) =>
        band(settled.map((series) => autocorrelationOf(series.deviations()[s], lag))),
      ),
    ),
    variation: web.species.map((_, s) =>
      band(settled.map((series) => variationOf(series.biomass[s]))),
    ),
    volatility: web.species.map((_, s) =>
      band(settled.map((series) => volatilityOf(series.biomass[s]))),
    ),
  };
}

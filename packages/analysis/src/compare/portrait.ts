import { type FoodWeb, InputError, type Trajectory } from '@foodweb/core';
import { once } from '../once.ts';
import { autocorrelationOf } from '../patterns/autocorrelation.ts';
import { Series, yearlySeries } from '../patterns/series.ts';
import { variationOf, volatilityOf } from '../patterns/variability.ts';
import { quantiles } from '../statistics.ts';
import type { Comparison } from './result.ts';

/** The 2.5%, 50% and 97.5% points over runs. NaN where no run has a value. */
export type Band = readonly number[];

/** What the figures show of one model. */
export interface Portrait {
  readonly model: string;
  readonly runs: number;
  /** The first run: every year from 0, and the years after the burn-in. */
  readonly example: Series;
  readonly settled: Series;
  /** By species, then by year or by lag. */
  readonly biomass: readonly (readonly Band[])[];
  readonly autocorrelation: readonly (readonly Band[])[];
  /** By species. */
  readonly variation: readonly Band[];
  readonly volatility: readonly Band[];
}

/** Figures use the first runs only, so that memory does not grow with the number of runs. */
export const PORTRAYED_RUNS = 200;
const MOST_LAGS = 30;

/** `yearly` is each run's biomass by species, from year 0. */
export function portray(
  web: FoodWeb,
  model: string,
  first: Trajectory,
  yearly: readonly (readonly Float64Array[])[],
  burnIn: number,
): Portrait {
  const settled = yearly.map(
    (run) =>
      new Series(
        web,
        run.map((years) => years.subarray(burnIn + 1)),
      ),
  );
  const lags = Math.min(MOST_LAGS, Math.floor(settled[0].biomass[0].length / 3));
  const band = (values: number[]): Band => quantiles(values, [0.025, 0.5, 0.975]);
  return {
    model,
    runs: yearly.length,
    example: yearlySeries(web, first, 0),
    settled: yearlySeries(web, first, burnIn + 1),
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

/** What a comparison's figures are drawn from. */
export interface Portraits {
  readonly models: readonly Portrait[];
  readonly observed?: { readonly firstYear: number; readonly biomass: readonly Float64Array[] };
}

/** They are bulky, and so are kept beside a result and not in it, and made only if a figure asks. */
const PORTRAITS = new WeakMap<Comparison, () => Portraits>();

export function withPortraits(comparison: Comparison, make: () => Portraits): Comparison {
  PORTRAITS.set(comparison, once(make));
  return comparison;
}

export function portraitsOf(comparison: Comparison): Portraits {
  const portraits = PORTRAITS.get(comparison);
  if (portraits === undefined)
    throw new InputError(
      'Figures need the very result that compare returned, and not a copy of it.',
    );
  return portraits();
}

import type { FoodWeb } from '@foodweb/core';
import { Series } from '../patterns/series.ts';
import type { FigureData, ModelFigureData, Values } from './figure-data.ts';

/** The 2.5%, 50% and 97.5% points over runs. NaN where no run has a value. */
export type Band = readonly number[];

/** What the figures show of one model, ready to compute with. */
export interface Overview {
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

export function overviewOf(web: FoodWeb, data: ModelFigureData, burnIn: number): Overview {
  const firstRunFrom = (firstYear: number): Series => {
    const cut = (values: Values): Float64Array =>
      Float64Array.from(withNaN(values.slice(firstYear)));
    return new Series(web, data.firstRun.biomass.map(cut), () => data.firstRun.flows?.map(cut));
  };
  return {
    model: data.model,
    runs: data.runs,
    example: firstRunFrom(0),
    settled: firstRunFrom(burnIn + 1),
    biomass: data.biomass.map((bands) => bands.map(withNaN)),
    autocorrelation: data.autocorrelation.map((bands) => bands.map(withNaN)),
    variation: data.variation.map(withNaN),
    volatility: data.volatility.map(withNaN),
  };
}

export function observedBiomassOf({ observed }: FigureData): Float64Array[] | undefined {
  return observed?.biomass.map((values) => Float64Array.from(withNaN(values)));
}

function withNaN(values: Values): number[] {
  return values.map((value) => value ?? NaN);
}

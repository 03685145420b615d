import { type FoodWeb, speciesTrait } from '@foodweb/core';
import { linearRegression } from 'simple-statistics';

/** How well a stationary biomass matches a web's (Hudson & Reuman 2013, eq. 2.4). */
export interface Score {
  readonly persisting: number;
  /** Σ (log10 data − log10 model)² over the species that persist. */
  readonly sse: number;
  /** persisting + 1 / (1 + sse). */
  readonly score: number;
}

export function scoreOf(data: Float64Array, model: Float64Array): Score {
  const errors = [...model].flatMap((amount, s) =>
    amount > 0 ? [Math.log10(data[s] / amount)] : [],
  );
  const sse = errors.reduce((sum, error) => sum + error * error, 0);
  return {
    persisting: errors.length,
    sse,
    score: errors.length === 0 ? 0 : errors.length + 1 / (1 + sse),
  };
}

export interface Regression {
  readonly slope: number;
  readonly intercept: number;
  readonly sse: number;
}

/** Least squares of log10 abundance on log10 body mass, over the species that have both. */
export function massAbundanceRegression(
  web: FoodWeb,
  biomass: ArrayLike<number>,
): Regression | null {
  const points = [...speciesTrait(web, 'bodyMass')].flatMap((mass, s) =>
    mass > 0 && biomass[s] > 0 ? [[Math.log10(mass), Math.log10(biomass[s] / mass)]] : [],
  );
  if (new Set(points.map(([x]) => x)).size < 2) return null;
  const { m: slope, b: intercept } = linearRegression(points);
  return {
    slope,
    intercept,
    sse: points.reduce((sum, [x, y]) => sum + (y - intercept - slope * x) ** 2, 0),
  };
}

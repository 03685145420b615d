import { type FoodWeb, type Trajectory, traitOf } from '@foodweb/core';
import { stepsPerYear } from '../patterns/series.ts';

/** A prediction under this share of the start counts as this share, so that one collapse cannot outweigh all else. */
export const LEAST_SHARE = 0.01;

/** One species' biomass at the start of each year of a run, from year 0. */
export function yearlyBiomass(
  web: FoodWeb,
  { time, biomass }: Trajectory,
  species: number,
): Float64Array {
  const stride = stepsPerYear(time[1]) * web.species.length;
  const years = Math.floor((biomass.length - 1) / stride) + 1;
  const values = new Float64Array(years);
  for (let year = 0; year < years; year++) values[year] = biomass[year * stride + species];
  return values;
}

/** The least that a prediction can be. A model that starts at 0 takes it from the web's biomass. */
export function leastPrediction(web: FoodWeb, species: number, start: number): number {
  return LEAST_SHARE * (start > 0 ? start : (traitOf(web.species[species], 'biomass') ?? 1));
}

/** The log of `yearlyBiomass`, as a prediction. */
export function predictedLogs(web: FoodWeb, trajectory: Trajectory, species: number): Float64Array {
  const values = yearlyBiomass(web, trajectory, species);
  const least = leastPrediction(web, species, values[0]);
  return values.map((value) => Math.log(Math.max(least, value)));
}

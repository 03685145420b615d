import {
  type FoodWeb,
  InputError,
  type Observation,
  type Random,
  normal,
  speciesNames,
} from '@foodweb/core';
import { Series } from '../patterns/series.ts';
import { refuseBadObservations } from './validate.ts';

/** How simulated series are made to look like observed ones. */
export interface ObservationSettings {
  /** The log-sd of a lognormal error, of median 1, on each simulated value. */
  readonly observationError?: number;
  /** Whether the series are indices, whose levels mean nothing. */
  readonly relative?: boolean;
}

const LONGEST = 10_000;

/** Observations laid out by species and year, with gaps. */
export function observedSeries(
  web: FoodWeb,
  observations: readonly Observation[],
): { series: Series; firstYear: number } {
  const names = speciesNames(web);
  // Here each species has one series, whatever its name.
  refuseBadObservations(
    web,
    observations.map(({ year, species, biomass }) => ({ year, species, biomass })),
  );
  const firstYear = observations.reduce((least, { year }) => Math.min(least, year), Infinity);
  const lastYear = observations.reduce((most, { year }) => Math.max(most, year), -Infinity);
  if (lastYear - firstYear > LONGEST)
    throw new InputError(
      `The observed years run from ${firstYear} to ${lastYear}. Is one mistyped?`,
    );
  const biomass = names.map(() => new Float64Array(lastYear - firstYear + 1).fill(NaN));
  for (const one of observations)
    biomass[names.indexOf(one.species)][one.year - firstYear] = one.biomass;
  return { series: new Series(web, biomass), firstYear };
}

export function withError(series: Series, error: number, random: Random): Series {
  if (error === 0) return series;
  const blurred = series.biomass.map((years) =>
    years.map((amount) => amount * Math.exp(error * normal(random))),
  );
  return new Series(series.web, blurred, series.flows);
}

/** The first years of a simulated series, with the species and gaps of an observed one. */
export function cutLike(series: Series, observed: Series): Series {
  const cut = observed.biomass.map((years, s) =>
    years.map((value, year) => (Number.isNaN(value) ? NaN : series.biomass[s][year])),
  );
  return new Series(series.web, cut);
}

import {
  type FoodWeb,
  InputError,
  type Observation,
  type Random,
  normal,
  speciesNames,
} from '@foodweb/core';
import { didYouMean, refuseProblems } from '@foodweb/core/internal/validation';
import { Series } from '../patterns/series.ts';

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
  const seen = new Set<string>();
  const problems = observations.flatMap(({ year, species, biomass }) => {
    if (!names.includes(species))
      return [
        `The observations name "${species}", which is not in the web.${didYouMean(species, names)}`,
      ];
    if (!Number.isInteger(year)) return [`The year ${year} is not a whole number.`];
    if (!(biomass >= 0 && biomass < Infinity))
      return [`The biomass of ${species} in ${year} is ${biomass}, but must be 0 or more.`];
    return seen.size === seen.add(`${year} ${species}`).size
      ? [`The year ${year} is repeated for ${species}.`]
      : [];
  });
  refuseProblems([...new Set(problems)]);
  if (observations.length === 0) throw new InputError('There are no observations.');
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

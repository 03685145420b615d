import { normal, simulate, speciesNames } from '@foodweb/core';
import { yearlySeries } from '../src/index.ts';

export const vectors = (count, width, random, value = () => normal(random)) =>
  Array.from({ length: count }, () => Float64Array.from({ length: width }, value));

/** One run of a model as a survey, after a burn-in of 10 years. */
export const observe = (web, model, seed, years, kept = () => true) => {
  const { biomass } = yearlySeries(
    web,
    simulate(web, model, { years: 10 + years, noise: 0.2, seed }).run(),
    11,
  );
  return speciesNames(web).flatMap((species, s) =>
    [...biomass[s]]
      .map((amount, year) => ({ year: 1990 + year, species, biomass: amount }))
      .filter((_, year) => kept(s, year)),
  );
};

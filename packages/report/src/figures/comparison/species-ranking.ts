import type { Comparison } from '@foodweb/analysis';
import { lostSpecies, sunkSpecies, usualDepartures } from '@foodweb/analysis/internal';
import { type FoodWeb, speciesNames } from '@foodweb/core';
import type { Ranking } from '../figure.ts';
import { byCatchAndBiomass, inTurns } from '../ranking.ts';

/** The species of a comparison, from the one that the reader most needs to see. */
export function speciesRanking(web: FoodWeb, comparison: Comparison): Ranking {
  const { measures, baselines, observed, null: ofNull } = comparison;
  const species = new Set(speciesNames(web));
  const largest = byCatchAndBiomass(web, ofNull.diagnostics.catches);
  const ranking = (first: readonly string[], reason: string): Ranking => ({
    names: [...new Set([...first, ...largest])].filter((name) => species.has(name)),
    reason,
  });

  const sunk = sunkSpecies(web, ofNull.diagnostics);
  if (sunk.length > 0)
    return ranking(
      largest.filter((name) => sunk.includes(name)),
      'those that sink in the null, from the largest catch and biomass',
    );
  if (observed !== undefined) {
    const subjects = new Set(observed[0].measures.map(({ subject }) => subject));
    return ranking(
      largest.filter((name) => subjects.has(name)),
      'the observed species first, from the largest catch and biomass',
    );
  }
  const departing = baselines
    .filter(({ differs }) => differs)
    .map((baseline) => [
      ...lostSpecies(baseline),
      ...usualDepartures(baseline).map(({ measure }) => measures[measure].subject),
    ])
    .map((names) => [...new Set(names)].filter((name) => species.has(name)));
  const mostDeparting = inTurns(departing);
  if (mostDeparting.length === 0) return ranking([], 'those with the largest catch and biomass');
  return ranking(
    [...mostDeparting.slice(0, 2), ...inTurns([largest, mostDeparting.slice(2)])],
    'those in which the models depart most, and those with the largest catch and biomass',
  );
}

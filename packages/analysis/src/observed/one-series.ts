import { type FoodWeb, type Observation, listOf } from '@foodweb/core';

export interface ChosenSeries {
  readonly observations: readonly Observation[];
  /** By species: whether its series is an index. */
  readonly indices: readonly boolean[];
  readonly notes: readonly string[];
}

/**
 * One series for each species: biomass before an index, and then the longest. Series of biomass that
 * share no year are joined. Indices are not, since each has a scale of its own.
 */
export function oneSeriesEach(web: FoodWeb, observations: readonly Observation[]): ChosenSeries {
  const bySpecies = new Map<string, Map<string | undefined, Observation[]>>();
  for (const one of observations) {
    const series = bySpecies.get(one.species) ?? new Map<string | undefined, Observation[]>();
    bySpecies.set(one.species, series);
    if (!series.has(one.series)) series.set(one.series, []);
    series.get(one.series)?.push(one);
  }
  const dropped = new Set<Observation>();
  const unused: string[] = [];
  const indexed = new Set<string>();
  for (const [species, series] of bySpecies) {
    const [best, ...others] = [...series.values()].toSorted(
      (a, b) => Number(isIndex(a)) - Number(isIndex(b)) || b.length - a.length,
    );
    if (isIndex(best)) indexed.add(species);
    const years = new Set(best.map(({ year }) => year));
    for (const other of others) {
      if (isIndex(other) || other.some(({ year }) => years.has(year))) {
        unused.push(`"${other[0].series ?? ''}" of ${species}`);
        for (const one of other) dropped.add(one);
      } else for (const { year } of other) years.add(year);
    }
  }
  const notes = [
    unused.length > 0 &&
      `One series of each species is tested: biomass before an index, and then the longest. Not used: ${listOf(unused)}.`,
    indexed.size > 0 && `The level of an index is not tested: ${listOf([...indexed])}.`,
  ];
  return {
    observations: observations.filter((one) => !dropped.has(one)),
    indices: web.species.map(({ name }) => indexed.has(name)),
    notes: notes.filter((note) => note !== false),
  };
}

function isIndex(series: readonly Observation[]): boolean {
  return series.some(({ kind }) => kind === 'index');
}

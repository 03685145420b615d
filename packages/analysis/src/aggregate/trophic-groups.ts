import { type FoodWeb, InputError, dietLinks, speciesTrait } from '@foodweb/core';
import { trophicDistances } from './trophic-distance.ts';
import { wardClusters } from './ward.ts';

/** The group of each species, when the most alike are merged until `count` groups are left. */
export function trophicGroups(web: FoodWeb, count: number): Map<string, string> {
  const isBasal = dietLinks(web).map((diet, s) => diet.every((link) => web.links[link].prey === s));
  const [fewest, most] = [new Set(isBasal).size, web.species.length];
  if (!Number.isInteger(count) || count < fewest || count > most)
    throw new InputError(
      `This web can be merged into ${fewest} to ${most} groups, not ${count}.${count < fewest ? ' Basal species are kept apart from consumers.' : ''}`,
    );
  return named(web, wardClusters(trophicDistances(web, isBasal), count));
}

/** A group is named after its member with the most biomass. */
function named(web: FoodWeb, clusters: readonly number[][]): Map<string, string> {
  const biomass = speciesTrait(web, 'biomass', 0);
  const taken = new Set(web.species.map(({ name }) => name));
  return new Map(
    clusters.flatMap((members) => {
      const names = members
        .toSorted((a, b) => biomass[b] - biomass[a] || a - b)
        .map((s) => web.species[s].name);
      let group = names[0];
      if (names.length > 1) {
        // The longer name may be in use, and each try is longer than the last.
        do group += ` + ${names.length - 1} more`;
        while (taken.has(group));
        taken.add(group);
      }
      return names.map((name) => [name, group] as const);
    }),
  );
}

import { type FoodWeb, type Link, type Species, dietLinks, listOf } from '@foodweb/core';
import { basalSpecies, reachedFrom } from '@foodweb/core/internal/web';
import { weightedLevels } from './trophic-position.ts';

/** The traits that say how much of each prey a predator eats, the best first. The last is cheddar's. */
const WEIGHTS = ['flow', 'diet', 'diet.fraction'];

function amountOf({ traits }: Species | Link, trait: string): number | undefined {
  const value = traits[trait];
  return typeof value === 'number' && value >= 0 ? value : undefined;
}

/** Each link's weight, and the predators of several prey that have no such weights. */
function dietWeights(web: FoodWeb): { weights: number[]; unweighted: number[] } | undefined {
  const isStated = web.links.some((link) =>
    WEIGHTS.some((trait) => amountOf(link, trait) !== undefined),
  );
  if (!isStated) return undefined;
  const weights = web.links.map(() => 1);
  const unweighted: number[] = [];
  dietLinks(web).forEach((diet, predator) => {
    const stated = WEIGHTS.map((trait) =>
      diet.map((link) => amountOf(web.links[link], trait) ?? NaN),
    ).find((amounts) => amounts.reduce((sum, amount) => sum + amount, 0) > 0);
    if (stated !== undefined) diet.forEach((link, k) => (weights[link] = stated[k]));
    else if (diet.length > 1) unweighted.push(predator);
  });
  return { weights, unweighted };
}

/**
 * 1 + the mean level of a species' prey, weighted by flow or by diet share, as in Ecopath. Imported food
 * does not count, and a mixotroph's photosynthesis has the level 0. Undefined if a diet has no weights.
 */
export function trophicLevels(web: FoodWeb): number[] | undefined {
  const { weights, unweighted = [] } = dietWeights(web) ?? {};
  if (weights === undefined || unweighted.length > 0) return undefined;
  return weightedLevels(
    web,
    weights,
    web.species.map((species) => amountOf(species, 'photosynthesis') ?? 0),
  );
}

/** Where the trophic positions and levels of a web could mislead. */
export function trophicWarnings(web: FoodWeb): string[] {
  const { weights, unweighted = [] } = dietWeights(web) ?? {};
  const namesOf = (species: readonly number[]): string =>
    listOf(species.map((s) => web.species[s].name));
  const grounded = reachedFrom(web, basalSpecies(web), (link) => (weights?.[link] ?? 1) > 0);
  const adrift = [...grounded.keys()].filter((s) => !grounded[s]);
  return [
    adrift.length > 0 &&
      `No food chain leads from a basal species to ${namesOf(adrift)}. They have no trophic position, and were counted as basal, which also lowers the positions of their predators. Is a link missing or reversed?`,
    unweighted.length > 0 &&
      `There are no trophic levels, since flows or diet shares are missing or all 0 for the prey of ${namesOf(unweighted)}.`,
  ].filter((line) => line !== false);
}

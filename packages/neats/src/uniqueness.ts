import { type FoodWeb, dietLinks, listOf, predationLinks, speciesTrait } from '@foodweb/core';

/**
 * Whether biomass is unique, in words. It is when λ = γκ > 0, for the problem is then a convex
 * programme that is strictly convex in biomass. The equality matters only for a species that both eats
 * and is eaten, since the others use just one of the two traits.
 */
export function uniqueness(web: FoodWeb): string {
  const [diets, predation] = [dietLinks(web), predationLinks(web)];
  const [accessibility, competition, assimilation] = [
    'accessibility',
    'competition',
    'assimilation',
  ].map((trait) => speciesTrait(web, trait));
  const irregular = web.species.filter((_, s) => {
    const [eats, isEaten] = [diets[s].length > 0, predation[s].length > 0];
    if ((eats && competition[s] === 0) || (isEaten && accessibility[s] === 0)) return true;
    return (
      eats &&
      isEaten &&
      Math.abs(competition[s] - assimilation[s] * accessibility[s]) > 1e-9 * competition[s]
    );
  });
  return irregular.length === 0
    ? 'Biomass is unique, since competition is assimilation × accessibility.'
    : `Biomass may not be unique, since competition is 0 or is not assimilation × accessibility for ${listOf(
        irregular.map(({ name }) => name),
        4,
      )}.`;
}

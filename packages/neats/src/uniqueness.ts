import { type FoodWeb, dietLinks, listOf, predationLinks, speciesTrait } from '@foodweb/core';

/**
 * Whether biomass is unique, in words. It is when λ = γα > 0, for the problem is then a convex
 * programme that is strictly convex in biomass. The equality matters only for a species that both eats
 * and is eaten, since the others use just one of the two traits.
 */
export function uniqueness(web: FoodWeb): string {
  const diets = dietLinks(web);
  const predation = predationLinks(web);
  const accessibility = speciesTrait(web, 'accessibility');
  const competition = speciesTrait(web, 'competition');
  const assimilation = speciesTrait(web, 'assimilation');
  const irregular = web.species.filter((_, s) => {
    const eats = diets[s].length > 0;
    const isEaten = predation[s].length > 0;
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

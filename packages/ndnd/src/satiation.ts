// Satiation, after Planque et al. 2014, eq. 4: a predator j can eat only so much for its biomass.
//
//   Σ_i F_ij ≤ σ_j·B_j
import { type FoodWeb, dietLinks, speciesTrait } from '@foodweb/core';

/** σ·B: the most that a species can eat in a year. */
export function greatestIntake(satiation: number, biomass: number): number {
  return satiation * biomass;
}

/** σ for each species. It is 0 for one that has no prey. */
export function satiationOf(web: FoodWeb): Float64Array {
  const diets = dietLinks(web);
  return speciesTrait(web, 'satiation').map((rate, s) => (diets[s].length > 0 ? rate : 0));
}

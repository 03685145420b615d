import { type FoodWeb, linkEfficiencies, linkTrait, speciesTrait } from '@foodweb/core';

/** The coefficients of ../cost.ts, by link. No forcing changes them. */
export interface Links {
  readonly prey: Int32Array;
  readonly predator: Int32Array;
  /** φ_ij. */
  readonly baseCost: Float64Array;
  /** α_i. */
  readonly accessibility: Float64Array;
  /** λ_j κ_i. */
  readonly competition: Float64Array;
  /** γ_j κ_i. */
  readonly efficiency: Float64Array;
}

export function linksOf(web: FoodWeb): Links {
  const accessibility = speciesTrait(web, 'accessibility');
  const competition = speciesTrait(web, 'competition');
  const digestibility = speciesTrait(web, 'digestibility');
  return {
    prey: Int32Array.from(web.links, ({ prey }) => prey),
    predator: Int32Array.from(web.links, ({ predator }) => predator),
    baseCost: linkTrait(web, 'cost'),
    accessibility: Float64Array.from(web.links, ({ prey }) => accessibility[prey]),
    competition: Float64Array.from(
      web.links,
      ({ prey, predator }) => competition[predator] * digestibility[prey],
    ),
    efficiency: linkEfficiencies(web),
  };
}

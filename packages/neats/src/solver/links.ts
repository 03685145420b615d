import {
  type FoodWeb,
  dietLinks,
  linkEfficiencies,
  linkTrait,
  predationLinks,
  speciesTrait,
} from '@foodweb/core';

/** The links, with the coefficients of ../cost.ts. No forcing changes them. */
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
  /** F*, or 0 where there is none. */
  readonly referenceFlow: Float64Array;
  /** By species: the links to its prey, and those to its predators. */
  readonly diets: readonly (readonly number[])[];
  readonly predation: readonly (readonly number[])[];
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
    referenceFlow: linkTrait(web, 'flow', 0),
    diets: dietLinks(web),
    predation: predationLinks(web),
  };
}

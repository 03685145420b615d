import type { Sum } from '@foodweb/numerics/simplex';
import type { FoodWeb } from './food-web.ts';
import { dietLinks, predationLinks } from './structure.ts';
import { speciesTrait } from './traits.ts';

/** γ_j κ_i: the share of each link's flow that becomes its predator's biomass. */
export function linkEfficiencies(web: FoodWeb): Float64Array {
  const assimilation = speciesTrait(web, 'assimilation');
  const digestibility = speciesTrait(web, 'digestibility');
  return Float64Array.from(
    web.links,
    (link) => assimilation[link.predator] * digestibility[link.prey],
  );
}

/** net_i = γ_i Σ_k κ_k F_ki − Σ_j F_ij, as a sum over links for each species. */
export function netSums(web: FoodWeb): Sum[] {
  const efficiency = linkEfficiencies(web);
  const predation = predationLinks(web);
  return dietLinks(web).map((diet, species) => [
    ...diet.map((link) => ({ variable: link, weight: efficiency[link] })),
    ...predation[species].map((link) => ({ variable: link, weight: -1 })),
  ]);
}

/** Σ_i F_ij, as a sum over links for each species. */
export function intakeSums(web: FoodWeb): Sum[] {
  return dietLinks(web).map((diet) => diet.map((link) => ({ variable: link, weight: 1 })));
}

/** What the flows bring to each species and take from it, per year. */
export interface FlowTotals {
  readonly intake: Float64Array;
  readonly assimilated: Float64Array;
  readonly eaten: Float64Array;
}

export function flowTotals(web: FoodWeb, flows: ArrayLike<number>): FlowTotals {
  const efficiency = linkEfficiencies(web);
  const [intake, assimilated, eaten] = [0, 1, 2].map(() => new Float64Array(web.species.length));
  web.links.forEach(({ prey, predator }, link) => {
    intake[predator] += flows[link];
    assimilated[predator] += efficiency[link] * flows[link];
    eaten[prey] += flows[link];
  });
  return { intake, assimilated, eaten };
}

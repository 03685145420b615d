import { type FoodWeb, intakeSums, netSums } from '@foodweb/core';
import { Polytope } from '@foodweb/numerics/simplex';
import type { Anchor } from '../anchored/anchor.ts';

/** After the flows, the polytope of a step has these blocks of variables, with one for each species. */
const BLOCKS = ['net', 'intake', 'pressure'] as const;
type Block = (typeof BLOCKS)[number];

export type Variable =
  | { readonly kind: 'flow'; readonly link: number }
  | { readonly kind: Block; readonly species: number };

/** The variable of the first species in a block. */
export function firstVariable(web: FoodWeb, block: Block): number {
  return web.links.length + BLOCKS.indexOf(block) * web.species.length;
}

export function variableAt(web: FoodWeb, index: number): Variable {
  const afterFlows = index - web.links.length;
  if (afterFlows < 0) return { kind: 'flow', link: index };
  const count = web.species.length;
  return { kind: BLOCKS[Math.floor(afterFlows / count)], species: afterFlows % count };
}

/** The polytope of a step, without its bounds. Only with an anchor has it the predation pressures. */
export function flowPolytope(web: FoodWeb, anchor?: Anchor): Polytope {
  const sums = [...netSums(web), ...intakeSums(web)];
  if (anchor === undefined) return new Polytope(web.links.length, sums);
  const withPressures = [...sums, ...anchor.pressureSums];
  const sizes = withPressures.map((sum) =>
    sum.reduce((size, { variable, weight }) => size + Math.abs(weight) * anchor.flows[variable], 0),
  );
  return new Polytope(web.links.length, withPressures, sizes);
}

import {
  type FoodWeb,
  NoSolutionError,
  formatNumber,
  listOf,
  netSums,
  randomStream,
} from '@foodweb/core';
import { Polytope, findInterior } from '@foodweb/numerics/simplex';
import type { Problem, Solution } from '../problem.ts';
import { ACCURACY, residual } from '../residual.ts';
import { lemke } from './lemke.ts';

const TIE_BREAKS = [1e-9, 1e-11, 1e-7, 1e-10, 1e-12, 1e-8, 1e-6, 1e-9, 1e-11, 1e-13];

/** A verified equilibrium, or else an error that says why there is none. */
export function solveByLemke(web: FoodWeb, problem: Problem): Solution {
  let least = Infinity;
  for (const [attempt, tieBreak] of TIE_BREAKS.entries()) {
    const vertex = lemke(problem, tieBreak, randomStream(0, 'tie-break', attempt));
    if (vertex === undefined) refuseUnmetExport(web, problem);
    else if (residual(problem, vertex) <= ACCURACY) return vertex;
    else least = Math.min(least, residual(problem, vertex));
  }
  throw new NoSolutionError(
    least < Infinity
      ? `No equilibrium could be verified: the best one missed its conditions by ${formatNumber(least)}, and ${ACCURACY} is allowed.`
      : 'No equilibrium was found. A loop that loses nothing, and whose costs are negative, would flow without limit.',
  );
}

function refuseUnmetExport(web: FoodWeb, { supply }: Problem): void {
  const polytope = new Polytope(web.links.length, netSums(web));
  supply.forEach((rate, s) => (polytope.lower[web.links.length + s] = -rate));
  polytope.width.fill(0);
  const conflict = findInterior(polytope);
  if (conflict === undefined) return;
  const exporters = conflict.bounds.flatMap(({ variable }) =>
    supply[variable - web.links.length] < 0 ? [web.species[variable - web.links.length].name] : [],
  );
  throw new NoSolutionError(
    `There is no equilibrium: the web cannot supply the export of ${listOf(exporters)}.`,
  );
}

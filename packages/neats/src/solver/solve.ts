import {
  type Conditions,
  type FoodWeb,
  NoSolutionError,
  formatNumber,
  linkTrait,
  listOf,
  netSums,
  randomStream,
  speciesTrait,
} from '@foodweb/core';
import { Polytope, findInterior } from '@foodweb/numerics/simplex';
import { lemke } from './lemke.ts';
import { type Problem, type Solution, problemOf } from './problem.ts';
import { relativeCosts, residual } from './residual.ts';
import { TiedFlows } from './tied-flows.ts';

/** Every solution that is returned meets mass balance and complementarity this closely. */
const ACCURACY = 1e-8;
const TIE_BREAKS = [1e-9, 1e-11, 1e-7, 1e-10, 1e-12, 1e-8, 1e-6, 1e-9, 1e-11, 1e-13];

/** A verified equilibrium of a calibrated web. */
export function solveEquilibrium(web: FoodWeb, conditions: Conditions): Solution {
  const problem = problemOf(web, conditions);
  // Where there are several equilibria, the one that the web was calibrated to comes first.
  const reference: Solution = {
    biomass: speciesTrait(web, 'referenceBiomass'),
    multipliers: new Float64Array(web.species.length),
    flows: linkTrait(web, 'flow'),
  };
  if (residual(problem, reference) <= ACCURACY / 100) return reference;

  let least = Infinity;
  for (const [attempt, tieBreak] of TIE_BREAKS.entries()) {
    const vertex = lemke(problem, tieBreak, randomStream(0, 'tie-break', attempt));
    if (vertex === undefined) refuseUnmetExport(web, problem);
    else if (residual(problem, vertex) <= ACCURACY) return withChosenFlows(web, problem, vertex);
    else least = Math.min(least, residual(problem, vertex));
  }
  throw new NoSolutionError(
    least < Infinity
      ? `No equilibrium could be verified: the best one missed its conditions by ${formatNumber(least)}, and ${ACCURACY} is allowed.`
      : 'No equilibrium was found. A loop that loses nothing, and whose costs are negative, would flow without limit.',
  );
}

function withChosenFlows(web: FoodWeb, problem: Problem, vertex: Solution): Solution {
  const tiedButIdle = relativeCosts(problem, vertex).some(
    (cost, link) => vertex.flows[link] === 0 && cost <= ACCURACY,
  );
  if (!tiedButIdle) return vertex;
  const chosen = { ...vertex, flows: new TiedFlows(web, problem, vertex).nearestToUsual() };
  return residual(problem, chosen) <= ACCURACY ? chosen : vertex;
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

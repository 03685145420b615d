import type { FoodWeb } from '@foodweb/core';
import type { Problem, Solution } from '../problem.ts';
import { type FlowNetwork, nearestFlowsByNewton } from './newton.ts';
import { TiedFlows } from './tied-flows.ts';
import { tiedLinks, usualFlow } from './tied-links.ts';

/**
 * Of all the flows that give a solution's biomass, those nearest to the usual ones, in the sense of
 * the least Σ (F/usual − log F) over the links that can flow.
 */
export function nearestFlows(web: FoodWeb, problem: Problem, solution: Solution): Float64Array {
  const links = withoutDeadEnds(problem, solution.flows, tiedLinks(problem, solution));
  if (links.every((link) => solution.flows[link] > 0)) return solution.flows;
  const found = nearestFlowsByNewton(networkOf(problem, solution.flows, links));
  // The simplex method is slower, but finds every link that cannot flow.
  if (found === undefined) return new TiedFlows(web, problem, solution).nearestToUsual();
  const flows = new Float64Array(solution.flows.length);
  for (let k = 0; k < links.length; k++) flows[links[k]] = found[k];
  return flows;
}

/** A species with no flows must pass on all that it gains, so it needs both a prey and a predator. */
function withoutDeadEnds(
  { prey, predator, efficiency, supply }: Problem,
  flows: Float64Array,
  tied: number[],
): number[] {
  const canGain = new Uint8Array(supply.length);
  const canLose = new Uint8Array(supply.length);
  let links = tied;
  let before: number;
  do {
    before = links.length;
    canGain.fill(0);
    canLose.fill(0);
    for (const link of links) {
      const isLossyCannibalism = prey[link] === predator[link] && efficiency[link] < 1;
      if (!isLossyCannibalism) canGain[predator[link]] = 1;
      canLose[prey[link]] = 1;
      if (flows[link] === 0) continue;
      canGain[prey[link]] = 1;
      canLose[predator[link]] = 1;
    }
    links = links.filter(
      (link) =>
        canGain[prey[link]] === 1 && (canLose[predator[link]] === 1 || efficiency[link] === 0),
    );
  } while (links.length < before);
  return links;
}

function networkOf(problem: Problem, flows: Float64Array, links: readonly number[]): FlowNetwork {
  const { flowScale } = problem;
  // Where net flows depend on each other, the last is left with the rounding of all. It must be the largest.
  const bySize = [...flowScale.keys()].toSorted((a, b) => flowScale[a] - flowScale[b]);
  const rank = new Int32Array(bySize.length);
  for (let k = 0; k < bySize.length; k++) rank[bySize[k]] = k;
  const prey = new Int32Array(links.length);
  const predator = new Int32Array(links.length);
  const efficiency = new Float64Array(links.length);
  const usual = new Float64Array(links.length);
  const net = new Float64Array(bySize.length);
  for (let k = 0; k < links.length; k++) {
    const link = links[k];
    prey[k] = rank[problem.prey[link]];
    predator[k] = rank[problem.predator[link]];
    efficiency[k] = problem.efficiency[link];
    usual[k] = usualFlow(problem, link);
    net[prey[k]] -= flows[link];
    net[predator[k]] += efficiency[k] * flows[link];
  }
  return { prey, predator, efficiency, usual, net };
}

import type { Problem, Solution } from '../problem.ts';
import { relativeCost } from '../residual.ts';

/** A link whose relative cost is below this breaks even. */
const TIED = 1e-9;

/** The links that break even. Flow can move among them, and leave every biomass as it is. */
export function tiedLinks(problem: Problem, solution: Solution): number[] {
  const tied: number[] = [];
  for (let link = 0; link < solution.flows.length; link++) {
    if (solution.flows[link] > 0 || relativeCost(problem, solution, link) <= TIED) tied.push(link);
  }
  return tied;
}

/** The link's reference flow, or else a flow of the usual size. */
export function usualFlow(problem: Problem, link: number): number {
  const { referenceFlow, flowScale, prey, predator } = problem;
  if (referenceFlow[link] > 0) return referenceFlow[link];
  return Math.min(flowScale[prey[link]], flowScale[predator[link]]);
}

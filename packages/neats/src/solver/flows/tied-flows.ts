import { type FoodWeb, flowTotals, netSums } from '@foodweb/core';
import { Polytope, findInterior, moveToCentre, rangeOf, refine } from '@foodweb/numerics/simplex';
import type { Problem, Solution } from '../problem.ts';
import { tiedLinks, usualFlow } from './tied-links.ts';

/** All the flows that give a solution's biomass, on the links that break even. */
export class TiedFlows {
  private readonly solution: Solution;
  private readonly tied: number[];
  private readonly usual: number[];
  private readonly polytope: Polytope | undefined;

  constructor(web: FoodWeb, problem: Problem, solution: Solution) {
    const { assimilated, eaten } = flowTotals(web, solution.flows);
    this.solution = solution;
    this.tied = tiedLinks(problem, solution);
    this.usual = this.tied.map((link) => usualFlow(problem, link));
    const polytope = new Polytope(
      this.tied.length,
      netSums({ ...web, links: this.tied.map((link) => web.links[link]) }),
    );
    this.tied.forEach((link, k) => {
      polytope.value[k] = problem.referenceFlow[link] || solution.flows[link];
      polytope.width[k] = this.usual[k];
    });
    assimilated.forEach((gain, s) => polytope.fix(this.tied.length + s, gain - eaten[s]));
    // Only rounding can make this fail, and the solution's own flows then stand.
    this.polytope = findInterior(polytope) === undefined ? polytope : undefined;
  }

  /** The flows nearest to the usual ones, in the sense of the least Σ (F/usual − log F). */
  nearestToUsual(): Float64Array {
    const { polytope } = this;
    if (polytope === undefined) return this.solution.flows;
    moveToCentre(
      polytope,
      Float64Array.from({ length: polytope.size }, (_, k) =>
        k < this.usual.length ? 1 / this.usual[k] : 0,
      ),
    );
    refine(polytope);
    const flows = new Float64Array(this.solution.flows.length);
    this.tied.forEach((link, k) => {
      const flow = polytope.valueWithinBounds(k);
      flows[link] = flow > 1e-13 * this.usual[k] ? flow : 0;
    });
    return flows;
  }

  ranges(): [number, number][] {
    const { polytope } = this;
    const ranges = Array.from(this.solution.flows, (flow): [number, number] => [flow, flow]);
    if (polytope !== undefined)
      this.tied.forEach((link, k) => (ranges[link] = rangeOf(polytope, k)));
    return ranges;
  }
}

import type { Problem, Solution } from '../problem.ts';
import { balancingShift } from './balancing-shift.ts';
import { Forest } from './forest.ts';
import { GroupFlows } from './group-flows.ts';
import { movePrices } from './move-prices.ts';
import { ROUNDING, type Search } from './search.ts';

const MOST_STEPS_PER_SPECIES = 100;

/**
 * Finds equilibria of a web whose species have prices (see prices.ts). Those prices minimise
 *
 *     Σ m_i max(p_i, 0)² / 2α_i − (I_i − E_i) p_i,   with no link's cost below zero,
 *
 * and the flows are the multipliers of the costs. No forcing changes the constraints, so the prices
 * of any one equilibrium are a valid start for all others, and usually a near one.
 *
 * A group of species moves its prices together, until its budget balances or a link reaches
 * break-even and is held there. A held link whose flow comes out negative is released.
 */
export class ActiveSet {
  private readonly slopes: Float64Array;
  private readonly forest: Forest;
  private readonly groupFlows: GroupFlows;
  private readonly startPrices: Float64Array;
  private readonly startLinks: readonly number[] = [];

  /** `start` is an equilibrium of `problem`. Each later search begins there, whatever came before. */
  constructor(slopes: Float64Array, problem: Problem, start: Solution) {
    this.slopes = slopes;
    this.forest = new Forest(problem, slopes.length);
    this.groupFlows = new GroupFlows(slopes.length);
    this.startPrices = slopes.map((slope, s) => slope * start.biomass[s] - start.multipliers[s]);
    const search = this.search(problem);
    if (search === undefined) return;
    this.startPrices = search.prices;
    this.startLinks = this.forest.heldLinks();
  }

  /** Undefined if there is no equilibrium, or if ties make the search go round. The caller must verify the result. */
  solve(problem: Problem): Solution | undefined {
    const search = this.search(problem);
    if (search === undefined) return undefined;
    const { prices, flows } = search;
    const biomass = new Float64Array(prices.length);
    const multipliers = new Float64Array(prices.length);
    for (let s = 0; s < prices.length; s++) {
      if (prices[s] < 0) multipliers[s] = -prices[s];
      else if (prices[s] > ROUNDING * Math.abs(this.startPrices[s]))
        biomass[s] = prices[s] / this.slopes[s];
    }
    return { biomass, multipliers, flows };
  }

  private search(problem: Problem): Search | undefined {
    const { slopes, forest } = this;
    const search: Search = {
      problem,
      forest,
      prices: this.startPrices.slice(),
      lossRate: slopes.map((slope, s) => problem.mortality[s] / slope),
      flows: new Float64Array(problem.prey.length),
    };
    forest.reset(this.startLinks);
    // Each group that may be out of balance has at least one member marked.
    const unchecked = new Uint8Array(slopes.length).fill(1);
    for (let steps = 0; steps < MOST_STEPS_PER_SPECIES * slopes.length; steps++) {
      const species = unchecked.indexOf(1);
      if (species < 0) return search;
      forest.visit(species);
      // A loop fixes the group's prices.
      const shift = forest.loopLink < 0 ? balancingShift(search) : 0;
      const blocking = shift === 0 ? -1 : movePrices(search, shift);
      if (blocking >= 0) {
        forest.hold(blocking);
        continue;
      }
      if (!Number.isFinite(shift)) return undefined;
      const backward = this.solveFlows(search);
      if (backward >= 0) {
        forest.release(backward);
        search.flows[backward] = 0;
        unchecked[problem.prey[backward]] = 1;
        unchecked[problem.predator[backward]] = 1;
      } else {
        for (let k = 0; k < forest.size; k++) unchecked[forest.members[k]] = 0;
      }
    }
    return undefined;
  }

  /** Returns a link whose flow is negative, or −1. */
  private solveFlows(search: Search): number {
    const backward = this.groupFlows.solve(search);
    if (backward >= 0) return backward;
    // These flows may be final. The root is left with the rounding of all, so it must be the largest.
    const largest = largestMember(search);
    if (largest === this.forest.members[0]) return -1;
    this.forest.visit(largest);
    return this.groupFlows.solve(search);
  }
}

function largestMember({ forest, problem }: Search): number {
  const { members, size, weight } = forest;
  const { flowScale } = problem;
  let largest = members[0];
  for (let k = 1; k < size; k++) {
    const s = members[k];
    if (weight[s] * flowScale[s] > weight[largest] * flowScale[largest]) largest = s;
  }
  return largest;
}

import { ROUNDING, type Search } from './search.ts';

/** The flows on a group's held links that balance each of its species. */
export class GroupFlows {
  /** By species: what it has left to pass to its parent, and the size of that sum's terms. */
  private readonly surplus: Float64Array;
  private readonly turnover: Float64Array;

  constructor(speciesCount: number) {
    this.surplus = new Float64Array(speciesCount);
    this.turnover = new Float64Array(speciesCount);
  }

  /** Works them out from the leaves inwards. Returns the link whose flow is most negative, or −1. */
  solve({ problem, forest, prices, lossRate, flows }: Search): number {
    const { surplus, turnover } = this;
    const { members, size, weight, parentLink, loopLink } = forest;
    const { prey, predator, efficiency, supply } = problem;
    let groupSurplus = 0;
    let groupTurnover = 0;
    for (let k = 0; k < size; k++) {
      const s = members[k];
      const losses = lossRate[s] * Math.max(0, prices[s]);
      surplus[s] = supply[s] - losses;
      turnover[s] = Math.abs(supply[s]) + losses;
      groupSurplus += weight[s] * surplus[s];
      groupTurnover += weight[s] * turnover[s];
    }
    let backward = -1;
    let lowest = 0;
    if (loopLink >= 0) {
      // What goes round the loop is what uses up the group's surplus.
      const i = prey[loopLink];
      const j = predator[loopLink];
      const isRounding = Math.abs(groupSurplus) <= ROUNDING * groupTurnover;
      const flow = isRounding ? 0 : groupSurplus / (weight[i] - efficiency[loopLink] * weight[j]);
      flows[loopLink] = flow;
      surplus[i] -= flow;
      surplus[j] += efficiency[loopLink] * flow;
      turnover[i] += Math.abs(flow);
      turnover[j] += Math.abs(flow);
      if (flow < 0) {
        backward = loopLink;
        lowest = flow;
      }
    }
    for (let k = size - 1; k > 0; k--) {
      const s = members[k];
      const link = parentLink[s];
      const isPrey = prey[link] === s;
      const parent = isPrey ? predator[link] : prey[link];
      const passed = Math.abs(surplus[s]) > ROUNDING * turnover[s] ? surplus[s] : 0;
      const gain = isPrey ? efficiency[link] : 1 / efficiency[link];
      const flow = isPrey || passed === 0 ? passed : -gain * passed;
      flows[link] = flow;
      surplus[parent] += gain * passed;
      turnover[parent] += gain * turnover[s];
      if (flow < lowest) {
        backward = link;
        lowest = flow;
      }
    }
    return backward;
  }
}

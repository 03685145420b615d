import { ROUNDING, type Search } from './search.ts';

/** The change in the root's price at which the group's losses equal its supply. */
export function balancingShift({ problem, forest, prices, lossRate }: Search): number {
  const { members, size, weight } = forest;
  let supply = 0;
  let losses = 0;
  let allExhausted = 0;
  for (let k = 0; k < size; k++) {
    const s = members[k];
    supply += weight[s] * problem.supply[s];
    losses += weight[s] * lossRate[s] * Math.max(0, prices[s]);
    allExhausted = Math.min(allExhausted, -prices[s] / weight[s]);
  }
  if (Math.abs(supply - losses) <= ROUNDING * losses) return 0;
  if (supply <= 0) return supply < 0 ? -Infinity : allExhausted;
  // Assume that all keep some biomass, and then leave out those that would not. The shift only falls.
  let shift = Infinity;
  for (let round = 0; round <= size; round++) {
    let gap = supply;
    let slope = 0;
    for (let k = 0; k < size; k++) {
      const s = members[k];
      if (prices[s] + shift * weight[s] <= 0) continue;
      gap -= weight[s] * lossRate[s] * prices[s];
      slope += weight[s] * lossRate[s] * weight[s];
    }
    if (!(gap / slope < shift)) break;
    shift = gap / slope;
  }
  return shift;
}

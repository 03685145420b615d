import { ROUNDING, type Search } from './search.ts';

/** A loop whose gain is this close to 1 loses nothing, so its last link stays at break-even by itself. */
const NEUTRAL_LOOP = 1e-11;

/** Moves the group's prices by `shift`, or until a link breaks even. Returns that link, or −1. */
export function movePrices({ problem, forest, prices }: Search, shift: number): number {
  const { members, size, weight } = forest;
  const { prey, predator, baseCost, efficiency, flowScale } = problem;
  const direction = Math.sign(shift);
  // A rise makes the members cheaper to catch, and a fall makes their own prey cheaper.
  const candidates = direction > 0 ? problem.predation : problem.diets;
  let distance = Math.abs(shift);
  let blocking = -1;
  let bestCapacity = 0;
  for (let k = 0; k < size; k++) {
    const own = candidates[members[k]];
    for (let at = 0; at < own.length; at++) {
      const link = own[at];
      const i = prey[link];
      const j = predator[link];
      const fall = direction * (weight[i] - efficiency[link] * weight[j]);
      if (fall <= NEUTRAL_LOOP * weight[i]) continue;
      const cost = baseCost[link] - prices[i] + efficiency[link] * prices[j];
      const isTied = cost <= ROUNDING * (Math.abs(baseCost[link]) + Math.abs(prices[i]));
      if (isTied) {
        // A calibrated web is full of ties. The link that can carry most is the likeliest to stay.
        const capacity = fall * Math.min(flowScale[i], flowScale[j]);
        if (capacity <= bestCapacity) continue;
        bestCapacity = capacity;
        distance = 0;
        blocking = link;
      } else if (cost < distance * fall) {
        distance = cost / fall;
        blocking = link;
      }
    }
  }
  for (let k = 0; k < size; k++) prices[members[k]] += direction * distance * weight[members[k]];
  return blocking;
}

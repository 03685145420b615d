/**
 * At equilibrium, a link in use breaks even, and an unused link would not pay (Mullon, Shin & Cury
 * 2009):
 *
 *     F_ij > 0 and cost_ij = 0,   or   F_ij = 0 and cost_ij ≥ 0
 *
 * Returns how far a link is from that, in the unit of its cost.
 */
export function departureFromEquilibrium(flow: number, cost: number): number {
  if (flow < 0) return Infinity;
  return flow > 0 ? Math.abs(cost) : Math.max(0, -cost);
}

/**
 * The balance of a group (Walters, Christensen & Pauly 1997):
 *
 *     dB_j/dt = g_j·food_j − (M0_j + a_j + h_j)·B_j − Σ_k Q_jk
 *
 * g is the growth efficiency, (P/B)/(Q/B). `lossRate` is the sum of other mortality M0,
 * accumulation and net emigration a, and harvest h. For a pool of detritus, food is its inflow.
 */
export function biomassChange(
  growthEfficiency: number,
  food: number,
  lossRate: number,
  biomass: number,
  predation: number,
): number {
  return growthEfficiency * food - lossRate * biomass - predation;
}

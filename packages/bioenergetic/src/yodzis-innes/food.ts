/**
 * What a prey offers to its consumers (Yodzis & Innes 1992):
 *
 *     offer_i = (B_i / foodUnit_i)^(1+q)
 *
 * The food of consumer j is then A_j = Σ_i attack_ij · offer_i. `exponent` is 1 + q.
 */
export function preyOffer(biomass: number, foodUnit: number, exponent: number): number {
  const relative = biomass / foodUnit;
  if (exponent === 1) return relative;
  if (exponent === 2) return relative * relative;
  return Math.exp(exponent * Math.log(relative));
}

/**
 * The flow from prey i to consumer j (Yodzis & Innes 1992):
 *
 *     F_ij = appetite_ij · attack_ij · offer_i · effort_j
 *     effort_j = B_j · fullness_j / A_j
 *
 * The appetite is the greatest intake of a unit of consumer. The functional response gives the
 * fullness, from 0 to 1. Each prey supplies the share of the intake that it adds to the food, A_j.
 */
export function feedingEffort(biomass: number, fullness: number, food: number): number {
  return biomass * (fullness / food);
}

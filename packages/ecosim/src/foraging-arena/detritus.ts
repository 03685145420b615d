/**
 * What group j adds to the pool of detritus d, as in Rpath:
 *
 *     inflow_jd = fate_jd·(M0_j·B_j + U_j·food_j) + discardFate_jd · discards_j · h_j·B_j
 *
 * This is the factor on B_j. A negative M0 only closes a balance, and takes nothing from a pool.
 */
export function detritusPerBiomass(
  fate: number,
  otherMortality: number,
  discardFate: number,
  discards: number,
  harvest: number,
): number {
  return fate * Math.max(0, otherMortality) + discardFate * discards * harvest;
}

/** The factor on food_j. U is the unassimilated share. */
export function detritusPerFood(fate: number, unassimilated: number): number {
  return fate * unassimilated;
}

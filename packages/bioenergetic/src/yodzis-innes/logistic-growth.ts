/**
 * The growth of a producer (Yodzis & Innes 1992):
 *
 *     growth_i = r_i · B_i · (1 − competitors / K)
 *
 * The competitors are the producer's own biomass, or that of all producers if they share one
 * capacity (Hudson & Reuman 2013). `crowding` is 1 / K.
 */
export function logisticGrowth(
  rate: number,
  biomass: number,
  crowding: number,
  competitors: number,
): number {
  return rate * biomass * (1 - crowding * competitors);
}

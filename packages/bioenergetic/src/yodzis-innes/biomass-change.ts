/**
 * The balance of a species (Yodzis & Innes 1992, with import, export and harvest added):
 *
 *     dB_j/dt = growth_j + Σ_i efficiency_ij·F_ij − Σ_k F_jk − (losses_j + h_j)·B_j + I_j − E_j
 *
 * The two sums are what it assimilates and what is eaten of it. `exchange` is I − E. This gives all
 * but the growth of producers, which is in logistic-growth.ts.
 */
export function biomassChange(
  assimilated: number,
  eaten: number,
  lossRate: number,
  biomass: number,
  exchange: number,
): number {
  return assimilated - eaten - lossRate * biomass + exchange;
}

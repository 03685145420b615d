/**
 * The balance of a species (Yodzis & Innes 1992, with import, export and harvest added):
 *
 *     dB_j/dt = growth_j + Σ_i efficiency_ij·F_ij − Σ_k F_jk − losses_j·B_j + exchange_j
 *
 * This gives the last two terms. logistic-growth.ts has the first, and consumption.ts has F.
 */
export function changeWithoutFeeding(biomass: number, losses: number, exchange: number): number {
  return exchange - losses * biomass;
}

/** What a species gains from outside the web in a year: import − export − harvest·B. */
export function yearlyExchange(
  biomass: number,
  imported: number,
  exported: number,
  harvest: number,
): number {
  return imported - exported - harvest * biomass;
}

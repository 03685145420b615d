/**
 * The biomass at which a species' losses equal its gains (Mullon, Shin & Cury 2009, eq. 1):
 *
 *     B_i = (net_i + I_i − E_i) / m_i
 *
 * net is what it assimilates less what is eaten of it, I − E is its supply from outside the web, and
 * its mortality m is losses plus harvest.
 */
export function equilibriumBiomass(netFlow: number, supply: number, mortality: number): number {
  return (netFlow + supply) / mortality;
}

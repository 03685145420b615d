/**
 * The cost of the link from prey i to predator j (Mullon, Shin & Cury 2009, eq. 2):
 *
 *     cost_ij = φ_ij − α_i B_i + λ_j κ_i B_j
 *
 * From its base φ, it falls with the prey's biomass, by the prey's accessibility α. It rises with
 * the predator's biomass, by the link's competition λ_j κ_i.
 */
export function linkCost(
  baseCost: number,
  accessibility: number,
  preyBiomass: number,
  competition: number,
  predatorBiomass: number,
): number {
  return baseCost - accessibility * preyBiomass + competition * predatorBiomass;
}

/**
 * The base cost at which a link costs nothing at these biomasses:
 *
 *     φ_ij = α_i B_i − λ_j κ_i B_j
 */
export function breakEvenBaseCost(
  accessibility: number,
  preyBiomass: number,
  competition: number,
  predatorBiomass: number,
): number {
  return accessibility * preyBiomass - competition * predatorBiomass;
}

/**
 * What a link costs in addition, if one of its species has no biomass left:
 *
 *     ν_i − γ_j κ_i ν_j
 *
 * ν is the multiplier of B ≥ 0, and is 0 for a species with biomass. It stops the predators from
 * taking more than there is, which a negative φ would make them do.
 */
export function scarcityCost(
  preyMultiplier: number,
  efficiency: number,
  predatorMultiplier: number,
): number {
  return preyMultiplier - efficiency * predatorMultiplier;
}

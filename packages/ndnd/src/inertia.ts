// Inertia, after Planque et al. 2014, eq. 5: a biomass can change only so fast.
//
//   e^(−(ρ+h)Δ)·B − C·(E + S)  ≤  B′  ≤  e^(ρΔ)·B + C·I
//
// Inertia ρ limits what the web does to a species, and not what fishing or forcing does. So harvest
// h, export E, import I and the fall in import S each widen one side. C is in balance.ts.
// docs/models.md says how this departs from the paper.

/** So large a factor is no limit, and Infinity × 0 would be NaN. */
const NO_LIMIT = 1e100;

/** e^(−(ρ+h)Δ) */
export function fallFactor(inertia: number, harvest: number, step: number): number {
  return Math.exp(-(inertia + harvest) * step);
}

/** e^(ρΔ) */
export function riseFactor(inertia: number, step: number): number {
  return Math.min(NO_LIMIT, Math.exp(inertia * step));
}

/** The left side. `outflow` is E + S, and `weight` is C. */
export function leastBiomass(
  biomass: number,
  fall: number,
  outflow: number,
  weight: number,
): number {
  return fall * biomass - weight * outflow;
}

/** The right side. `weight` is C. */
export function greatestBiomass(
  biomass: number,
  rise: number,
  imported: number,
  weight: number,
): number {
  return rise * biomass + weight * imported;
}

/** The minimal model of Mullon et al. 2009 has |B′ − B| ≤ (e^(ρΔ) − 1)·B instead. This is that share of B. */
export function greatestRelativeChange(inertia: number, step: number): number {
  return Math.min(NO_LIMIT, Math.expm1(inertia * step));
}

// Availability, which only the anchored null has. It is our own, and unpublished. For a prey i, over
// its n links that have a flow in the reference state (*):
//
//   Σ_j F_ij / F*_ij  ≤  availability·(n + 1)·B_i / B*_i
//
// The left side is the predation pressure. A uniform point of this simplex gives each of the n terms
// 1 / (n + 1) of the limit on average. So with an availability of 1, a flow's mean is F*·B / B*.

/** The right side. `relativeBiomass` is B / B*. */
export function greatestPressure(
  availability: number,
  predators: number,
  relativeBiomass: number,
): number {
  return availability * (predators + 1) * relativeBiomass;
}

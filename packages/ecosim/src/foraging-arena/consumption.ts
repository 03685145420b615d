// The flow from prey i to predator j (Walters, Christensen & Pauly 1997, in the form of Rpath):
//
//     Q_ij = F*_ij · predatorTerm(x_j, V_ij) · preyTerm(x_i, D)
//
// F* is the flow in Ecopath, and x is biomass over that in Ecopath. Both terms are 1 at x = 1.

/** x·V / (V − 1 + x). However many predators there are, they take at most V times as much. */
export function predatorTerm(relativeBiomass: number, vulnerability: number): number {
  return (relativeBiomass * vulnerability) / (vulnerability - 1 + relativeBiomass);
}

/** x·D / (D − 1 + x). However many prey there are, a predator eats at most D times as much. */
export function preyTerm(relativeBiomass: number, handling: number): number {
  return (relativeBiomass * handling) / (handling - 1 + relativeBiomass);
}

/** The slope in x of x·limit / (limit − 1 + x), which is the form of both terms. */
export function termSlope(relativeBiomass: number, limit: number): number {
  const denominator = limit - 1 + relativeBiomass;
  return (limit / denominator) * ((limit - 1) / denominator);
}

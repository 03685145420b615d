// Mass balance, after Planque et al. 2014, eqs. 2 and 3:
//
//   dB/dt = net + I − E − m·B
//
// net is what a species assimilates less what is eaten of it, I is its import, E its export, and
// m its mortality: losses plus harvest. All of them are constant during a step of Δ years, so
//
//   B′ = D·B + C·(net + I − E)

/** D = e^(−mΔ): the share of the biomass that is left after a step. */
export function survivingShare(mortality: number, step: number): number {
  return Math.exp(-mortality * step);
}

/** C = (1 − D) / m: the biomass that an inflow of 1 a year has added by the end of a step. */
export function inflowWeight(mortality: number, step: number): number {
  return mortality === 0 ? step : -Math.expm1(-mortality * step) / mortality;
}

/** B′ = D·B + C·inflow, where the inflow is net + I − E. */
export function nextBiomass(
  biomass: number,
  inflow: number,
  surviving: number,
  weight: number,
): number {
  return surviving * biomass + weight * inflow;
}

/** The mean biomass over a step, in which it moves exponentially from `before` to `after`. */
export function meanBiomass(
  before: number,
  after: number,
  mortality: number,
  step: number,
  weight: number,
): number {
  const isLinear = mortality * step < 1e-8;
  const progress = isLinear ? 0.5 : (step - weight) / (mortality * step * weight);
  return before + (after - before) * progress;
}

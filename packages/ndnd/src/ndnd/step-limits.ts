import {
  type Conditions,
  type FoodWeb,
  dietLinks,
  linkEfficiencies,
  linkTrait,
  speciesTrait,
} from '@foodweb/core';
import type { Polytope } from '@foodweb/numerics/simplex';

/**
 * The limits on one step's flows (Planque et al. 2014, eqs. 2 to 6, as corrected in docs/models.md).
 * The variables are the flows, then each species' net gain, then each species' intake.
 */
export class StepLimits {
  /** Roughly how far each variable can range, to carry a point from one step to the next. */
  readonly span: Float64Array;
  /** The least and greatest biomass at the end of the step. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly refuge: Float64Array;
  readonly ceiling: Float64Array;
  private readonly losses: Float64Array;
  private readonly inertia: Float64Array;
  private readonly satiation: Float64Array;
  readonly minFlow: Float64Array;
  readonly maxFlow: Float64Array;
  private readonly prey: Int32Array;
  private readonly predator: Int32Array;
  private readonly bestEfficiency: Float64Array;
  /** D, C, e^(−(ρ+h)Δ) and e^(ρΔ), for the step and harvest that they were last worked out for. */
  private readonly decay: Float64Array;
  private readonly carry: Float64Array;
  private readonly shrink: Float64Array;
  private readonly grow: Float64Array;
  private step: number = NaN;
  private harvest: Float64Array | undefined;
  /** The biomass at the end of the step if the net gain were 0. */
  private readonly unfed: Float64Array;
  private readonly supply: Float64Array;

  constructor(web: FoodWeb) {
    const count = web.species.length;
    const efficiency = linkEfficiencies(web);
    const diets = dietLinks(web);
    this.losses = speciesTrait(web, 'losses');
    this.inertia = speciesTrait(web, 'inertia');
    this.satiation = speciesTrait(web, 'satiation').map((rate, s) =>
      diets[s].length > 0 ? rate : 0,
    );
    this.refuge = speciesTrait(web, 'refuge');
    this.ceiling = speciesTrait(web, 'ceiling');
    this.minFlow = linkTrait(web, 'minFlow');
    this.maxFlow = linkTrait(web, 'maxFlow');
    this.prey = Int32Array.from(web.links, (link) => link.prey);
    this.predator = Int32Array.from(web.links, (link) => link.predator);
    this.bestEfficiency = Float64Array.from(diets, (diet) =>
      Math.max(0, ...diet.map((link) => efficiency[link])),
    );
    this.span = new Float64Array(web.links.length + 2 * count);
    [
      this.least,
      this.most,
      this.decay,
      this.carry,
      this.shrink,
      this.grow,
      this.unfed,
      this.supply,
    ] = Array.from({ length: 8 }, () => new Float64Array(count));
  }

  /** Writes the bounds for a step from `biomass`. `lastImport` is that of the step before. */
  impose(
    polytope: Polytope,
    biomass: Float64Array,
    step: number,
    conditions: Conditions,
    lastImport: Float64Array,
  ): void {
    if (step !== this.step || conditions.harvest !== this.harvest)
      this.setRates(step, conditions.harvest);
    const { lower, upper } = polytope;
    const { span, least, most, carry, unfed, supply, satiation } = this;
    const linkCount = this.prey.length;
    const count = biomass.length;
    for (let s = 0; s < count; s++) {
      const imported = conditions.import[s];
      const exported = conditions.export[s];
      const importFall = Math.max(0, lastImport[s] - imported);
      least[s] = Math.max(
        this.refuge[s],
        this.shrink[s] * biomass[s] - carry[s] * (exported + importFall),
      );
      most[s] = Math.min(this.ceiling[s], this.grow[s] * biomass[s] + carry[s] * imported);
      unfed[s] = this.decay[s] * biomass[s] + carry[s] * (imported - exported);

      const net = linkCount + s;
      const intake = net + count;
      lower[net] = (least[s] - unfed[s]) / carry[s];
      upper[net] = (most[s] - unfed[s]) / carry[s];
      lower[intake] = -Infinity;
      upper[intake] = span[intake] = satiation[s] * biomass[s];
      supply[s] = Math.max(0, this.bestEfficiency[s] * upper[intake] - lower[net]);
      span[net] = Math.max(0, Math.min(supply[s], upper[net] - lower[net]));
    }
    for (let link = 0; link < linkCount; link++) {
      lower[link] = this.minFlow[link];
      upper[link] = this.maxFlow[link];
      const appetite = upper[linkCount + count + this.predator[link]];
      span[link] = Math.max(
        0,
        Math.min(upper[link], appetite, supply[this.prey[link]]) - lower[link],
      );
    }
  }

  /** B′ = D·B + C·(net + I − E), less any rounding beyond its limits. */
  nextBiomass(species: number, net: number): number {
    const next = this.unfed[species] + this.carry[species] * net;
    return Math.max(this.least[species], Math.min(this.most[species], next));
  }

  /** h times the mean biomass over the step, which moves exponentially from `before` to `after`. */
  catchRate(species: number, harvest: number, before: number, after: number): number {
    const mortality = this.losses[species] + harvest;
    const progress =
      (this.step - this.carry[species]) / (mortality * this.step * this.carry[species]);
    return harvest * (before + (after - before) * (mortality * this.step < 1e-8 ? 0.5 : progress));
  }

  private setRates(step: number, harvest: Float64Array): void {
    this.step = step;
    this.harvest = harvest;
    for (let s = 0; s < harvest.length; s++) {
      const mortality = this.losses[s] + harvest[s];
      this.decay[s] = Math.exp(-mortality * step);
      this.carry[s] = mortality === 0 ? step : -Math.expm1(-mortality * step) / mortality;
      this.shrink[s] = Math.exp(-(this.inertia[s] + harvest[s]) * step);
      // So large an inertia is no limit, and Infinity × 0 would be NaN.
      this.grow[s] = Math.min(1e100, Math.exp(this.inertia[s] * step));
    }
  }
}

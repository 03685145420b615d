import { type FoodWeb, speciesTrait } from '@foodweb/core';
import type { Anchor } from '../anchored/anchor.ts';
import { inflowWeight, meanBiomass, nextBiomass, survivingShare } from '../balance.ts';
import { fallFactor, greatestBiomass, leastBiomass, riseFactor } from '../inertia.ts';
import { BiomassLimits } from '../run/biomass-limits.ts';
import type { StepStart } from '../run/step-conditions.ts';

/** The balance and inertia of every species in one NDND step. */
export class BiomassStep {
  readonly limits: BiomassLimits;
  private readonly anchor: Anchor | undefined;
  private readonly losses: Float64Array;
  private readonly inertia: Float64Array;
  /** The factors cost an exponential each, so they are kept until the step or the harvest changes. */
  private step: number = NaN;
  private readonly harvest: Float64Array;
  private readonly surviving: Float64Array;
  private readonly weight: Float64Array;
  private readonly fall: Float64Array;
  private readonly rise: Float64Array;
  /** The biomass at the end of the step if the net gain were 0. */
  private readonly unfed: Float64Array;

  constructor(web: FoodWeb, anchor?: Anchor) {
    const count = web.species.length;
    this.limits = new BiomassLimits(web);
    this.anchor = anchor;
    this.losses = speciesTrait(web, 'losses');
    this.inertia = speciesTrait(web, 'inertia').map((stated) => anchor?.inertia(stated) ?? stated);
    this.harvest = new Float64Array(count);
    this.surviving = new Float64Array(count);
    this.weight = new Float64Array(count);
    this.fall = new Float64Array(count);
    this.rise = new Float64Array(count);
    this.unfed = new Float64Array(count);
  }

  /** Works out the limits for a step of `step` years. */
  begin({ biomass, now, before }: StepStart, step: number): void {
    const { weight } = this;
    const isNewStep = step !== this.step;
    this.step = step;
    for (let s = 0; s < biomass.length; s++) {
      if (isNewStep || now.harvest[s] !== this.harvest[s]) this.setFactors(s, now.harvest[s]);
      const imported = now.import[s];
      const exported = now.export[s];
      const importFall = Math.max(0, before.import[s] - imported);
      this.limits.set(
        s,
        leastBiomass(biomass[s], this.fall[s], exported + importFall, weight[s]),
        greatestBiomass(biomass[s], this.rise[s], imported, weight[s]),
      );
      this.unfed[s] = nextBiomass(biomass[s], imported - exported, this.surviving[s], weight[s]);
    }
  }

  /** The net gain that ends the step at this biomass. */
  netFor(species: number, biomass: number): number {
    return (biomass - this.unfed[species]) / this.weight[species];
  }

  /** The biomass that this net gain ends the step at, less any rounding beyond its limits. */
  biomassAfter(species: number, net: number): number {
    const next = this.unfed[species] + this.weight[species] * net;
    return Math.max(this.limits.least[species], Math.min(this.limits.most[species], next));
  }

  /** The harvest times the mean biomass over the step. */
  catchRate(species: number, before: number, after: number): number {
    const harvest = this.harvest[species];
    const mortality = this.losses[species] + harvest;
    return harvest * meanBiomass(before, after, mortality, this.step, this.weight[species]);
  }

  private setFactors(species: number, harvest: number): void {
    const { step } = this;
    const mortality = this.losses[species] + harvest;
    const widening = this.anchor?.extraHarvest(species, harvest) ?? harvest;
    this.harvest[species] = harvest;
    this.surviving[species] = survivingShare(mortality, step);
    this.weight[species] = inflowWeight(mortality, step);
    this.fall[species] = fallFactor(this.inertia[species], widening, step);
    this.rise[species] = riseFactor(this.inertia[species], step);
  }
}

import { type FlowTotals, type FoodWeb, speciesTrait } from '@foodweb/core';
import { inflowWeight, nextBiomass, survivingShare } from '../balance.ts';
import type { StepStart } from '../run/step-conditions.ts';
import { satiationOf } from '../satiation.ts';

/**
 * The biomass against which a step's mean flows are judged. In a continuous model it moves during the
 * step, and may peak between the rows. So the model gets the benefit of the doubt: the greatest of the
 * biomass at both ends, and of the mean that its flows imply, if feeding could have reached that.
 */
export class WorkingBiomass {
  private readonly losses: Float64Array;
  /** γσ: the most that a unit of biomass can assimilate. */
  private readonly greatestGain: Float64Array;
  private readonly step: number;

  constructor(web: FoodWeb, step: number) {
    const assimilation = speciesTrait(web, 'assimilation', 0);
    this.losses = speciesTrait(web, 'losses');
    this.greatestGain = satiationOf(web).map((satiation, s) => assimilation[s] * satiation);
    this.step = step;
  }

  during({ biomass, now }: StepStart, after: Float64Array, totals: FlowTotals): Float64Array {
    const { step } = this;
    return biomass.map((before, s) => {
      const atEnds = Math.max(before, after[s]);
      const mortality = this.losses[s] + now.harvest[s];
      if (mortality === 0) return atEnds;
      // The balance, averaged over the step and solved for the mean biomass.
      const inflow = totals.assimilated[s] - totals.eaten[s] + now.import[s] - now.export[s];
      const implied = (inflow - (after[s] - before) / step) / mortality;
      // The biomass that a species would reach if it ate its fill and was never eaten.
      const decline = Math.max(-100 / step, mortality - this.greatestGain[s]);
      const reachable = nextBiomass(
        before,
        now.import[s],
        survivingShare(decline, step),
        inflowWeight(decline, step),
      );
      return Math.max(atEnds, Math.min(implied, reachable));
    });
  }
}

import { type FoodWeb, speciesTrait } from '@foodweb/core';
import { greatestRelativeChange } from '../inertia.ts';
import { BiomassLimits } from '../run/biomass-limits.ts';
import type { Rates, StepStart } from '../run/step-conditions.ts';

/** The box that holds the next biomass: |B′ − B| ≤ (e^(ρΔ) − 1)·B, within refuge and ceiling. */
export class BiomassBox extends BiomassLimits {
  private readonly change: Float64Array;
  private readonly losses: Float64Array;

  constructor(web: FoodWeb, step: number) {
    super(web);
    this.change = speciesTrait(web, 'inertia').map((inertia) =>
      greatestRelativeChange(inertia, step),
    );
    this.losses = speciesTrait(web, 'losses');
  }

  /** Inertia limits what the web does to a species, so the box widens by any `shift` that forcing makes. */
  around(biomass: Float64Array, shift: Float64Array): void {
    biomass.forEach((amount, s) => {
      const least = amount * (1 - this.change[s]) + Math.min(0, shift[s]);
      const most = amount * (1 + this.change[s]) + Math.max(0, shift[s]);
      this.set(s, least, most);
    });
  }

  /** How much the change in conditions would move each species' steady biomass, if its flows held. */
  forcedShift({ biomass, now, before }: StepStart): Float64Array {
    const surplus = (s: number, rates: Rates): number =>
      rates.import[s] - rates.export[s] - rates.harvest[s] * biomass[s];
    return biomass.map((_, s) => {
      const mortality = this.losses[s] + now.harvest[s];
      return mortality > 0 ? (surplus(s, now) - surplus(s, before)) / mortality : 0;
    });
  }
}

import { type Conditions, type FoodWeb, InputError, speciesTrait } from '@foodweb/core';
import type { Links } from './links.ts';
import { type Scales, scalesOf } from './scales.ts';

/** All that decides one equilibrium. It shares no array with the conditions that it was made from. */
export interface Problem extends Links, Scales {
  /** By species: m, and I − E. */
  readonly mortality: Float64Array;
  readonly supply: Float64Array;
}

/** None of these is negative, and a species with biomass has no multiplier. */
export interface Solution {
  readonly biomass: Float64Array;
  readonly multipliers: Float64Array;
  readonly flows: Float64Array;
}

/** Reads a calibrated web once, and returns its problem under any conditions. */
export function problemsOf(web: FoodWeb, links: Links): (conditions: Conditions) => Problem {
  const losses = speciesTrait(web, 'losses');
  const referenceBiomass = speciesTrait(web, 'referenceBiomass', 0);
  return (conditions) => {
    const mortality = losses.map((rate, s) => rate + conditions.harvest[s]);
    const immortal = mortality.indexOf(0);
    if (immortal >= 0)
      throw new InputError(
        `NEATS divides by losses, which are 0 for ${web.species[immortal].name}.`,
      );
    const supply = conditions.import.map((rate, s) => rate - conditions.export[s]);
    const { flowScale, costScale } = scalesOf(links, conditions, mortality, referenceBiomass);
    // With the spread first, V8 gives each problem a shape of its own, and the solvers slow by half.
    return { mortality, supply, flowScale, costScale, ...links };
  };
}

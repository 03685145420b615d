import {
  type EcopathBudget,
  type FoodWeb,
  ecopathBudgets,
  linkTrait,
  speciesTrait,
} from '@foodweb/core';
import { type Arenas, arenasOf } from './arenas.ts';
import type { EcosimOptions } from './options.ts';
import { vulnerabilitiesOf } from './vulnerability.ts';

/** The numbers of the equations in ./foraging-arena, by species unless they are by link. */
export interface Parameters {
  /** B*. It is 1 for a group that has no biomass in Ecopath, and so no flows. */
  readonly biomassUnit: Float64Array;
  readonly referenceImport: Float64Array;
  /** g. */
  readonly growthEfficiency: Float64Array;
  /** M0. */
  readonly otherMortality: Float64Array;
  /** For the traits that no calibration changes: food from outside, accumulation and fates. */
  readonly budgets: readonly EcopathBudget[];
  /** V of a group's imported diet. */
  readonly vulnerability: Float64Array;
  /** F*, by link. */
  readonly referenceFlow: Float64Array;
  /** They hold the V of the links. */
  readonly arenas: Arenas;
  /** D. */
  readonly handling: number;
  readonly threshold: Float64Array;
}

/** Reads a calibrated web. */
export function parametersOf(web: FoodWeb, options: EcosimOptions): Parameters {
  const budgets = ecopathBudgets(web);
  const biomassUnit = speciesTrait(web, 'referenceBiomass').map((biomass) => biomass || 1);
  const production = speciesTrait(web, 'production');
  const vulnerabilities = vulnerabilitiesOf(web, options);
  return {
    biomassUnit,
    referenceImport: speciesTrait(web, 'referenceImport'),
    growthEfficiency: speciesTrait(web, 'referenceFood').map((food, s) =>
      food > 0 ? (production[s] * biomassUnit[s]) / food : 1,
    ),
    otherMortality: speciesTrait(web, 'otherMortality'),
    budgets,
    vulnerability: vulnerabilities.bySpecies,
    referenceFlow: linkTrait(web, 'flow'),
    arenas: arenasOf(web, vulnerabilities.byLink),
    handling: options.handling,
    // A pool that runs low can fill again.
    threshold: biomassUnit.map((unit, s) => (budgets[s].isDetritus ? 0 : options.threshold * unit)),
  };
}

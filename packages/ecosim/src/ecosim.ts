import {
  type FoodWeb,
  type FreeTrait,
  type Model,
  type Simulator,
  type Traits,
  countParameters,
  dietLinks,
  hasTrait,
  speciesTrait,
  traitOf,
  withTraits,
} from '@foodweb/core';
import { odeDynamics } from '@foodweb/core/ode';
import { assumptionsOf, unusedImportFindings } from './assumptions.ts';
import { DERIVED_TRAITS, calibrateEcosim } from './calibrate.ts';
import { Equations } from './equations.ts';
import { type EcosimOptions, OPTIONS } from './options.ts';
import { parametersOf } from './parameters.ts';

/** A fit searches this range. */
const VULNERABILITY = { name: 'vulnerability', lower: 1.01, upper: 1000, scale: 'log' } as const;
/** The weight of log²(V − 1), which keeps a fit near V = 2 where the series say little. */
const PENALTY = 0.25;
/** In derivatives. */
const WORK_TO_SETTLE = 1.2e7;
/** Beside the flows. */
const PARAMETER_TRAITS = [
  'production',
  'unassimilated',
  'accumulation',
  'harvest',
  'export',
  'discards',
  'vulnerability',
];

/** Foraging-arena dynamics for the biomass pools of an Ecopath model. */
export const ecosim: Model<EcosimOptions> = {
  id: 'ecosim',
  summary: 'Foraging-arena differential equations for an Ecopath model, as Rpath runs them',
  description: "Ecosim's foraging-arena equations for biomass pools",
  references: [
    {
      citation: 'Walters et al. 1997',
      full: 'Walters C, Christensen V, Pauly D (1997). Structuring dynamic models of exploited ecosystems from trophic mass-balance assessments. Reviews in Fish Biology and Fisheries 7: 139–172.',
    },
  ],
  derivedTraits: DERIVED_TRAITS,
  followsCatch: true,
  options: OPTIONS,
  // A pool of detritus may lack its production. The calibration names a producer that does.
  needs: () => ['biomass', { name: 'production', of: 'consumers' }, 'flow'],
  calibrate: calibrateEcosim,
  freeParameters: () => [VULNERABILITY],
  freeTraits,
  favour,
  prepare,
};

/** The vulnerability of each observed consumer, unless every part of its diet states one of its own. */
function freeTraits(
  web: FoodWeb,
  observed: readonly number[],
  options: EcosimOptions,
): FreeTrait[] {
  const diets = dietLinks(web);
  const usesOwnVulnerability = (s: number): boolean =>
    diets[s].some((link) => !hasTrait(web.links[link], 'vulnerability')) ||
    (traitOf(web.species[s], 'importedFood') ?? 0) > 0;
  return observed.filter(usesOwnVulnerability).map((species) => {
    const start = traitOf(web.species[species], 'vulnerability') ?? options.vulnerability;
    return { ...VULNERABILITY, species, start, origin: 1, penalty: PENALTY };
  });
}

function favour(web: FoodWeb, species: number, factor: number): FoodWeb {
  const production = speciesTrait(web, 'production');
  return withTraits(web, {
    species: (_, s): Traits => (s === species ? { production: factor * production[s] } : {}),
    assumptions: [
      'To favour a group, the production that it makes of its food is multiplied by the factor. For detritus, the inflow is.',
    ],
  });
}

function prepare(uncalibrated: FoodWeb, options: EcosimOptions): Simulator {
  const web = calibrateEcosim(uncalibrated);
  const parameters = parametersOf(web, options);
  const start = speciesTrait(web, 'biomass');
  const dynamics = odeDynamics({
    equations: () => new Equations(web, parameters),
    start: () => start,
    reference: speciesTrait(web, 'referenceBiomass'),
    yearsPerTimeUnit: 1,
    solver: options.solver,
    tolerance: { run: options.tolerance, settle: options.tolerance },
    workToSettle: WORK_TO_SETTLE,
  });
  return {
    ...dynamics,
    assumptions: [...web.assumptions, ...assumptionsOf(web, parameters, options)],
    // The last two are the options vulnerability and handling.
    parameters: web.links.length + countParameters(web, PARAMETER_TRAITS) + 2,
    audit: (request, trajectory) => [
      ...dynamics.audit(request, trajectory),
      ...unusedImportFindings(web, parameters, request),
    ],
  };
}

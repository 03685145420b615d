import {
  type FoodWeb,
  type Model,
  type Simulator,
  type Traits,
  countParameters,
  speciesTrait,
  withTraits,
} from '@foodweb/core';
import { odeDynamics } from '@foodweb/core/ode';
import { assumptionsOf, unusedImportFindings } from './assumptions.ts';
import { DERIVED_TRAITS, calibrateEcosim } from './calibrate.ts';
import { Equations } from './equations.ts';
import { type EcosimOptions, OPTIONS } from './options.ts';
import { parametersOf } from './parameters.ts';
import { FREE_VULNERABILITY, freeVulnerabilities } from './vulnerability.ts';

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
  freeParameters: () => [FREE_VULNERABILITY],
  freeTraits: freeVulnerabilities,
  favour,
  prepare,
};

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
    web,
    equations: (workspace) => new Equations(workspace, web, parameters),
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

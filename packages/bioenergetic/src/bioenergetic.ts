import {
  BALANCE_NEEDS,
  type FoodWeb,
  type Model,
  type Simulator,
  linkTrait,
  withTraits,
} from '@foodweb/core';
import { odeDynamics } from '@foodweb/core/ode';
import { Equations } from './equations.ts';
import { type BioenergeticOptions, OPTIONS } from './options.ts';
import { allometricParameters, allometricRates } from './rates/allometric.ts';
import { balancedRates, calibrateBalanced } from './rates/balanced.ts';
import { uniformRates } from './rates/uniform.ts';

const RATES = { balanced: balancedRates, uniform: uniformRates, allometric: allometricRates };
const NEEDS = {
  balanced: [...BALANCE_NEEDS, 'satiation'],
  uniform: [],
  allometric: ['biomass', 'bodyMass', 'category'],
};

/**
 * The work allowed for settling, in derivatives. Yearly rates can cycle many times in each unit of
 * time. A fit meets many allometric webs that never settle.
 */
const WORK_TO_SETTLE = { balanced: 1.2e7, uniform: 1.2e6, allometric: 2e5 };

/** Yodzis–Innes bioenergetic dynamics. */
export const bioenergetic: Model<BioenergeticOptions> = {
  id: 'bioenergetic',
  summary: 'Yodzis–Innes differential equations, with a choice of rates and functional response',
  description: 'bioenergetic differential equations',
  references: [
    {
      citation: 'Yodzis & Innes 1992',
      full: 'Yodzis P, Innes S (1992). Body size and consumer-resource dynamics. American Naturalist 139: 1151–1175.',
    },
  ],
  derivedTraits: ['attack'],
  variants: ['rates=uniform', 'rates=allometric'],
  followsCatch: true,
  options: OPTIONS,
  needs: (options) => [...NEEDS[options.rates]],
  calibrate: (web, options) =>
    options.rates === 'balanced' ? calibrateBalanced(web, options) : web,
  freeParameters: (options) =>
    options.rates === 'allometric' ? allometricParameters(options) : [],
  favour,
  prepare,
};

/** Every kind of rates reads an attack rate on each link, so a favoured species catches more, and is caught less. */
function favour(web: FoodWeb, species: number, factor: number): FoodWeb {
  const attack = linkTrait(web, 'attack', 1);
  return withTraits(web, {
    links: ({ prey, predator }, link) => ({
      attack: attack[link] * factor ** (Number(predator === species) - Number(prey === species)),
    }),
    assumptions: ['To favour a species, attack rates on it fall, and its own rise, by the factor.'],
  });
}

function prepare(web: FoodWeb, options: BioenergeticOptions): Simulator {
  const rates = RATES[options.rates](web, options);
  return {
    assumptions: rates.assumptions,
    parameters: rates.parameters,
    timeUnit: rates.timeUnit,
    ...odeDynamics({
      web,
      equations: (workspace) => new Equations(workspace, web, rates),
      start: (random) => rates.start(random),
      reference: rates.reference,
      yearsPerTimeUnit: rates.yearsPerTimeUnit,
      solver: options.solver,
      tolerance: { run: options.tolerance ?? 1e-8, settle: options.tolerance ?? 1e-6 },
      workToSettle: WORK_TO_SETTLE[options.rates],
    }),
  };
}

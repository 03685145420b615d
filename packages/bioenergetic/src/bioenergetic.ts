import {
  BALANCE_NEEDS,
  type Finding,
  type FoodWeb,
  type Model,
  type RunRequest,
  type Simulator,
  type Stationary,
  formatNumber,
  linkTrait,
  stabilityOf,
  withTraits,
} from '@foodweb/core';
import { Community } from './community.ts';
import { Equations } from './equations.ts';
import { findEquilibrium, leadingEigenvalue } from './equilibrium.ts';
import { type BioenergeticOptions, OPTIONS } from './options.ts';
import { allometricParameters, allometricRates } from './rates/allometric.ts';
import { balancedRates, calibrateBalanced } from './rates/balanced.ts';
import { uniformRates } from './rates/uniform.ts';
import { record } from './record.ts';
import { settle } from './stopping-rule.ts';

const RATES = { balanced: balancedRates, uniform: uniformRates, allometric: allometricRates };
const NEEDS = {
  balanced: [...BALANCE_NEEDS, 'satiation'],
  uniform: [],
  allometric: ['biomass', 'bodyMass', 'category'],
};

/** The work allowed, in derivatives: for each unit of time in a run, and in all for settling. */
const WORK_PER_TIME = 2e5;
// Yearly rates can cycle many times in each unit of time. A fit meets many allometric webs that never settle.
const WORK_TO_SETTLE = { balanced: 1.2e7, uniform: 1.2e6, allometric: 2e5 };
/** An unstable equilibrium is no place to settle, so biomass that starts on one is moved by up to this share. */
const NUDGE = 0.05;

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
  options: OPTIONS,
  needs: (options) => [...NEEDS[options.rates]],
  calibrate: (web, options) =>
    options.rates === 'balanced' ? calibrateBalanced(web, options) : web,
  freeParameters: (options) =>
    options.rates === 'allometric' ? allometricParameters(options) : [],
  favour,
  prepare,
};

/** Every kind of rates reads an attack rate on each link, so that is the lever: to catch more, and be caught less. */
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
  const community = (
    { forcing, random }: RunRequest,
    usualTolerance: number,
    mostDerivatives: number,
  ): Community => {
    const { solver, tolerance = usualTolerance } = options;
    return new Community(new Equations(web, rates, forcing.at(0)), rates.start(random), {
      solver,
      tolerance,
      mostDerivatives,
    });
  };
  const findings = (): Finding[] =>
    rates.reference === undefined ? [] : stability(new Equations(web, rates), rates.reference);
  return {
    assumptions: rates.assumptions,
    parameters: rates.parameters,
    timeUnit: rates.timeUnit,
    run: (request) =>
      record(
        web,
        community(request, 1e-8, WORK_PER_TIME * (request.years + 100)),
        request,
        rates.yearsPerTimeUnit,
      ),
    settle(request: RunRequest): Stationary {
      const moving = community(request, 1e-6, WORK_TO_SETTLE[options.rates]);
      const { equations, biomass } = moving;
      const poised =
        biomass.some((amount) => amount > 0) &&
        equations.isSteady(biomass) &&
        stabilityOf(leadingEigenvalue(equations, biomass)) === 'unstable';
      if (!poised) return settle(moving);
      biomass.set(biomass.map((amount) => amount * (1 + NUDGE * (2 * request.random() - 1))));
      const settled = settle(moving);
      return { ...settled, rule: `${settled.rule} after a nudge off an unstable equilibrium` };
    },
    equilibrium: ({ forcing }, near) =>
      findEquilibrium(new Equations(web, rates, forcing.at(0)), near),
    inspect: () => ({ findings: findings() }),
    audit: findings,
  };
}

function stability(equations: Equations, reference: Float64Array): Finding[] {
  if (!reference.some((biomass) => biomass > 0)) return [];
  const eigenvalue = leadingEigenvalue(equations, reference);
  const verdict = stabilityOf(eigenvalue);
  const text = `The reference state is ${verdict}: the leading eigenvalue has a real part of ${formatNumber(eigenvalue)} a year.`;
  return [{ text, warning: verdict === 'unstable' }];
}

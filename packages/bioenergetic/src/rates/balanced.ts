import {
  BALANCE_TRAITS,
  type FoodWeb,
  InputError,
  balance,
  countParameters,
  flowTotals,
  formatNumber,
  hasTrait,
  linkEfficiencies,
  linkTrait,
  speciesTrait,
  withTraits,
} from '@foodweb/core';
import type { BioenergeticOptions } from '../options.ts';
import { foodFor } from '../responses/response.ts';
import { type Rates, chosenResponse, filled, inUse, parametersInWords } from './rates.ts';

const DEFAULTS = { q: 1, c: 1, threshold: 1e-6 };

/** Writes the attack rates that make the web's reference state an exact fixed point. */
export function calibrateBalanced(web: FoodWeb, options: BioenergeticOptions): FoodWeb {
  const calibrated =
    web.links.every((link) => hasTrait(link, 'attack')) &&
    web.species.every((species) => hasTrait(species, 'referenceBiomass'));
  if (calibrated) return web;
  const response = chosenResponse(options, options.q ?? DEFAULTS.q, options.c ?? DEFAULTS.c);
  const { biomass, flows, assumptions } = balance(web);
  const { intake } = flowTotals(web, flows);
  const satiation = speciesTrait(web, 'satiation');
  const food = intake.map((eaten, s) => {
    const level = eaten > 0 ? foodFor(response, eaten / (satiation[s] * biomass[s])) : 0;
    if (level !== undefined) return level;
    throw new InputError(
      `In the reference state ${web.species[s].name} eats ${formatNumber(eaten / biomass[s])} times its biomass a year, which the response cannot reach with a satiation of ${satiation[s]}.`,
    );
  });
  const kept = web.links.filter((link) => hasTrait(link, 'attack')).length;
  return withTraits(web, {
    // A species outside the reference state starts as stated, and its fate is a finding.
    species: (_, s) => ({
      ...(biomass[s] > 0 && { biomass: biomass[s] }),
      referenceBiomass: biomass[s],
    }),
    links: ({ predator, traits }, link) => ({
      attack:
        traits.attack ?? (flows[link] > 0 ? (food[predator] * flows[link]) / intake[predator] : 0),
    }),
    assumptions: [
      ...assumptions,
      ...(kept > 0
        ? [`The stated attack is kept on ${kept} links, so the reference state may not be steady.`]
        : []),
    ],
  });
}

/** Rates from the null models' traits and the reference state. */
export function balancedRates(uncalibrated: FoodWeb, options: BioenergeticOptions): Rates {
  const web = calibrateBalanced(uncalibrated, options);
  const { q = DEFAULTS.q, c = DEFAULTS.c, threshold = DEFAULTS.threshold } = options;
  if (threshold >= 1)
    throw new InputError(
      'With rates=balanced, threshold is a share of the reference biomass, and must be below 1.',
    );
  const start = speciesTrait(web, 'biomass');
  const reference = speciesTrait(web, 'referenceBiomass');
  const unit = reference.map((biomass, s) => biomass || start[s] || 1);
  const satiation = speciesTrait(web, 'satiation');
  return {
    exponent: 1 + q,
    response: chosenResponse(options, q, c),
    foodUnit: unit,
    consumerUnit: unit,
    attack: linkTrait(web, 'attack'),
    appetite: Float64Array.from(web.links, (link) => satiation[link.predator]),
    efficiency: linkEfficiencies(web),
    losses: speciesTrait(web, 'losses'),
    importShare: filled(web.species.length, 1),
    yearsPerTimeUnit: 1,
    threshold: unit.map((biomass) => threshold * biomass),
    reference,
    parameters:
      countParameters(web, [...BALANCE_TRAITS, 'satiation', 'attack']) +
      inUse(options, { q, c }).length,
    assumptions: [
      ...web.assumptions,
      `${parametersInWords(options, { q, c })} Attack rates are set so that the reference state is steady, and runs start there.`,
      `A species is extinct below ${formatNumber(threshold)} of its reference biomass.`,
    ],
    start: () => start.slice(),
  };
}

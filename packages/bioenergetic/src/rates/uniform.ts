import {
  type FoodWeb,
  dietLinks,
  formatNumber,
  hasTrait,
  linkTrait,
  listOf,
  speciesTrait,
} from '@foodweb/core';
import { Producers } from '../producers.ts';
import { type BioenergeticOptions, responseOf } from '../options.ts';
import { type Rates, chosenResponse, filled, inUse, parametersInWords } from './rates.ts';

/** One set of rates for every species (Borrelli's rend, with the equations of its paper). */
export function uniformRates(web: FoodWeb, options: BioenergeticOptions): Rates {
  const {
    K = 1,
    r = 1,
    x = 0.5,
    y = 6,
    e = 1,
    B0 = 0.5,
    c = 0.2,
    threshold = 1e-10,
    capacity = 'separate',
  } = options;
  const q = options.q ?? (responseOf(options) === 'holling' ? 0.2 : 0);
  const species = web.species.length;
  const links = web.links.length;
  const growthRate = Float64Array.from(dietLinks(web), (diet) => (diet.length === 0 ? r : 0));
  const stated = speciesTrait(web, 'biomass');
  const drawn = web.species.filter((one) => !hasTrait(one, 'biomass')).map((one) => one.name);
  return {
    exponent: 1 + q,
    response: chosenResponse(options, q, c),
    foodUnit: filled(species, B0),
    consumerUnit: filled(species, 1),
    attack: linkTrait(web, 'attack', 1),
    appetite: filled(links, (x * y) / e),
    efficiency: filled(links, e),
    losses: filled(species, x),
    producers: new Producers(growthRate, 1 / K, capacity),
    importShare: growthRate.map((rate) => Number(rate === 0)),
    yearsPerTimeUnit: 1,
    timeUnit: 'model time units',
    threshold: filled(species, threshold),
    parameters: inUse(options, { q, c, K, r, x, y, e, B0 }).length,
    assumptions: [
      parametersInWords(options, { q, c, K, r, x, y, e, B0 }),
      `Species without prey grow logistically, with ${capacity === 'shared' ? 'one shared capacity' : 'a capacity each'}. Growth replaces their import, and noise multiplies its rate.`,
      "Time is in the model's own unit. Any harvest, export or consumers' import is read per that unit.",
      `A species is extinct below a biomass of ${formatNumber(threshold)}.`,
      ...(drawn.length > 0
        ? [`Starting biomass is drawn from U(0.5, 1) for ${listOf(drawn)}.`]
        : []),
    ],
    start: (random) =>
      stated.map((biomass) => (Number.isNaN(biomass) ? 0.5 + 0.5 * random() : biomass)),
  };
}

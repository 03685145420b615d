import {
  type FoodWeb,
  type FreeParameter,
  InputError,
  formatNumber,
  linkTrait,
  listOf,
  speciesTrait,
} from '@foodweb/core';
import { Producers } from '../producers.ts';
import { type BioenergeticOptions, responseOf } from '../options.ts';
import { type Rates, chosenResponse, filled, inUse, parametersInWords } from './rates.ts';

/** Hudson & Reuman's (2013) best fit to Tuesday Lake in 1984, as the gruyere package records it. */
const PUBLISHED = {
  fr: 0.597603718793107,
  fJInvertebrate: 0.797592259166822,
  fJVertEcto: 0.746630200690507,
  d: 1.17927240328204,
  q: 2.97244534827081,
  W: 0.000159780748387173,
  K: 0.0337832616127192,
  eProducer: 0.5,
  eConsumer: 0.5,
  fe: 1,
  a: 1,
};
/** The volume of Tuesday Lake, in m³. */
const LAKE_VOLUME = 83_337;

/** Yodzis & Innes (1992), in kg^¼ a year: growth a_r, then metabolism a_T and ingestion a_J. */
const GROWTH = 0.386;
const CONSUMERS = new Map<
  unknown,
  {
    metabolism: number;
    ingestion: number;
    realised: 'fJInvertebrate' | 'fJVertEcto' | 'fJVertEndo';
  }
>([
  ['invertebrate', { metabolism: 0.5, ingestion: 9.7, realised: 'fJInvertebrate' }],
  ['vert.ecto', { metabolism: 2.3, ingestion: 8.9, realised: 'fJVertEcto' }],
  ['vert.endo', { metabolism: 54.9, ingestion: 89.2, realised: 'fJVertEndo' }],
]);

/** The published bounds are not known. These contain the published fit. */
export function allometricParameters(options: BioenergeticOptions): FreeParameter[] {
  const parameters: FreeParameter[] = [
    { name: 'fr', lower: 0.05, upper: 1, scale: 'linear' },
    { name: 'fJInvertebrate', lower: 0.05, upper: 1, scale: 'linear' },
    { name: 'fJVertEcto', lower: 0.05, upper: 1, scale: 'linear' },
    // At a lake's densities, d·B matters only once d is in the hundreds, as Tuesday Lake needs in 1986.
    { name: 'd', lower: 0.01, upper: 1e4, scale: 'log' },
    { name: 'q', lower: 0, upper: 3, scale: 'linear' },
    { name: 'W', lower: 1e-6, upper: 1e-2, scale: 'log' },
    { name: 'K', lower: 1e-3, upper: 1, scale: 'log' },
  ];
  return parameters.filter(({ name }) => name !== 'd' || responseOf(options) === 'beddington');
}

/** Rates that scale with body mass to the power −¼ (Hudson & Reuman 2013). */
export function allometricRates(web: FoodWeb, options: BioenergeticOptions): Rates {
  const given = Object.entries(options).filter(([, value]) => typeof value === 'number');
  const values = { ...PUBLISHED, fJVertEndo: 1, ...Object.fromEntries(given) };
  const { fr, d, q, W, K, eProducer, eConsumer, fe, a } = values;
  const { capacity = 'shared', volume = LAKE_VOLUME, threshold } = options;
  const mass = speciesTrait(web, 'bodyMass');
  const kinds = web.species.map((species) => CONSUMERS.get(species.traits.category));
  refuseOddProducers(
    web,
    kinds.map((kind) => kind === undefined),
  );

  const lightest = Math.min(...mass.filter((_, s) => kinds[s] === undefined));
  const yearsPerTimeUnit = lightest ** 0.25 / (fr * GROWTH);
  // Each rate may follow a mass of its own, which is how the randomisation test breaks one allometry.
  const [growth, metabolism, ingestion] = ['growthMass', 'metabolismMass', 'ingestionMass'].map(
    (trait) =>
      speciesTrait(web, trait, 0).map((own, s) => yearsPerTimeUnit / (own || mass[s]) ** 0.25),
  );
  const efficiency = Float64Array.from(
    web.links,
    ({ prey }) => fe * (kinds[prey] === undefined ? eProducer : eConsumer),
  );
  const mostGain = kinds.map((kind, s) =>
    kind === undefined ? 0 : values[kind.realised] * kind.ingestion * ingestion[s],
  );
  const start = speciesTrait(web, 'biomass');
  const used = Object.entries(values).filter(
    ([name]) =>
      name in PUBLISHED || (name === 'fJVertEndo' && kinds.some((kind) => kind?.realised === name)),
  );
  return {
    exponent: 1 + q,
    response: chosenResponse(options, q, d * W),
    foodUnit: filled(mass.length, W),
    consumerUnit: filled(mass.length, W),
    attack: linkTrait(web, 'attack', 1),
    appetite: efficiency.map((share, link) => mostGain[web.links[link].predator] / share),
    efficiency,
    losses: metabolism.map((scale, s) => scale * (kinds[s]?.metabolism ?? 0)),
    producers: new Producers(
      growth.map((scale, s) => (kinds[s] === undefined ? fr * GROWTH * scale : 0)),
      a / K,
      capacity,
    ),
    importShare: Float64Array.from(kinds, (kind) => Number(kind !== undefined)),
    yearsPerTimeUnit,
    timeUnit: `model time units of ${formatNumber(yearsPerTimeUnit)} years`,
    threshold: mass.map((individual) => threshold ?? individual / volume),
    parameters: mass.length + inUse(options, Object.fromEntries(used)).length,
    assumptions: [
      `${parametersInWords(options, Object.fromEntries(used))} Defaults are the published fit to Tuesday Lake in 1984, for biomass in kg/m³.`,
      `Producers grow logistically, with ${capacity === 'shared' ? 'one shared capacity' : 'a capacity each'}. Growth replaces their import, and noise multiplies its rate.`,
      `Time is in the model's own unit, of ${formatNumber(yearsPerTimeUnit)} years.`,
      `A species is extinct below ${threshold === undefined ? `one individual in a volume of ${volume}` : `a biomass of ${threshold}`}.`,
    ],
    start: () => start.slice(),
  };
}

function refuseOddProducers(web: FoodWeb, isProducer: readonly boolean[]): void {
  if (!isProducer.includes(true)) throw new InputError('No species has the category producer.');
  const eaters = new Set(
    web.links
      .filter((link) => isProducer[link.predator])
      .map((link) => web.species[link.predator].name),
  );
  if (eaters.size > 0)
    throw new InputError(`A producer cannot have prey, but these do: ${listOf([...eaters])}.`);
}

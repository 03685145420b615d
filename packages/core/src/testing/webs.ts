import fc from 'fast-check';
import { randomStream, shuffled } from '../random.ts';
import { createWeb } from '../web/create-web.ts';
import type { FoodWeb } from '../web/food-web.ts';
import { toWebFile } from '../web/web-file.ts';

export interface WebShape {
  readonly species: number;
  /** The chance that a species eats any given one before it. */
  readonly density: number;
  /** The orders of magnitude over which biomass is spread. */
  readonly orders: number;
}

/**
 * A web with every trait that the built-in models need, steady at its stated biomass. It may have
 * cannibals, loops, harvest and export.
 */
export function feasibleWeb(seed: number, { species: count, density, orders }: WebShape): FoodWeb {
  const random = randomStream(seed, 'web');
  const between = (low: number, high: number): number => low + (high - low) * random();
  const sometimes = (chance: number, value: number): number => (random() < chance ? value : 0);
  const producers = Math.ceil(count * between(0.01, 0.3));
  const species = Array.from({ length: count }, (_, s) => {
    const biomass = 10 ** between(-orders / 2, orders / 2);
    return {
      name: `S${s}`,
      biomass,
      losses: between(0.3, 6),
      harvest: sometimes(0.2, between(0, 0.4)),
      export: sometimes(0.1, between(0, 0.2) * biomass),
      inertia: between(0.05, 1.2),
      refuge: biomass / 100,
      assimilation: between(0.4, 0.9),
      digestibility: 1 - sometimes(0.3, between(0, 0.3)),
      bodyMass: 10 ** (between(-9, -8) + (s < producers ? 0 : (6 * s) / count)),
      category: s < producers ? 'producer' : 'invertebrate',
      import: 0,
      satiation: 0,
    };
  });

  // Working down from the top, each species eats enough for its own costs and its predators' meals.
  const links: { prey: string; predator: string }[] = [];
  const eaten = new Float64Array(count);
  const costs = species.map((one) => (one.losses + one.harvest) * one.biomass + one.export);
  const backFlows = species.map((_, s) =>
    s >= producers && random() < 0.25 ? s + Math.floor(sometimes(0.4, between(0, count - s))) : -1,
  );
  const backFlow = (s: number): number => 0.2 * Math.min(costs[s], costs[backFlows[s]]);
  backFlows.forEach((prey, s) => {
    if (prey >= 0) eaten[prey] += backFlow(s);
  });
  for (let s = count - 1; s >= 0; s--) {
    const self = species[s];
    let need = costs[s] + eaten[s];
    if (s < producers) {
      self.import = need;
      continue;
    }
    let intake = 0;
    if (backFlows[s] >= 0) {
      intake = backFlow(s);
      need -= intake * self.assimilation * species[backFlows[s]].digestibility;
      links.push({ prey: species[backFlows[s]].name, predator: self.name });
    }
    const staple = Math.floor(between(0, s));
    const weights = species
      .slice(0, s)
      .map((prey, p) => sometimes(p === staple ? 1 : density, between(0.2, 1) * prey.biomass));
    const worth = weights.reduce((sum, weight, p) => sum + weight * species[p].digestibility, 0);
    weights.forEach((weight, p) => {
      if (weight === 0) return;
      const flow = (weight * need) / worth / self.assimilation;
      eaten[p] += flow;
      intake += flow;
      links.push({ prey: species[p].name, predator: self.name });
    });
    self.satiation = (intake / self.biomass) * between(1.3, 3);
  }
  return createWeb({ species, links });
}

/** Feasible webs of up to the given size and spread, for property tests. */
export function feasibleWebs({
  species = 10,
  orders = 2,
}: Partial<WebShape> = {}): fc.Arbitrary<FoodWeb> {
  const shape = fc.record({
    species: fc.integer({ min: 1, max: species }),
    density: fc.constantFrom(0.1, 0.3, 0.6),
    orders: fc.constantFrom(orders / 2, orders),
  });
  return fc.tuple(fc.nat(), shape).map(([seed, chosen]) => feasibleWeb(seed, chosen));
}

/** The same web with its species and links in another order. */
export function reordered(web: FoodWeb, seed: number): FoodWeb {
  const random = randomStream(seed, 'order');
  const file = toWebFile(web);
  return createWeb({
    ...file,
    species: shuffled(file.species, random),
    links: shuffled(file.links, random),
  });
}

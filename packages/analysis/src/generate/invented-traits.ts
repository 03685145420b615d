import {
  type FoodWeb,
  dietLinks,
  normal,
  predationLinks,
  randomStream,
  speciesTrait,
  withTraits,
} from '@foodweb/core';
import { predatorLists, stepsFrom } from '../network/graph.ts';
import { trophicPositions } from '../network/trophic-position.ts';

const PRODUCER_MASS = 1e-12;
const MASS_RATIO = 100;
/** Of producers and of consumers (Yodzis & Innes 1992). */
const ASSIMILATION = { herbivore: 0.45, carnivore: 0.85 };

/** Body masses in kg that rise a hundredfold with each trophic level, give or take a factor e. */
export function withBodyMasses(web: FoodWeb, seed: number): FoodWeb {
  const random = randomStream(seed, 'mass');
  const [levels, diets] = [trophicPositions(web), dietLinks(web)];
  return withTraits(web, {
    species: (_, s) => ({
      bodyMass: PRODUCER_MASS * MASS_RATIO ** (levels[s] - 1) * Math.exp(normal(random)),
      category: diets[s].length === 0 ? 'producer' : 'invertebrate',
    }),
  });
}

/**
 * Traits for the null models, and flows that hold the web steady. Biomass and turnover fall with
 * trophic level. Every consumer needs a path to a producer.
 */
export function withBalancedTraits(bare: FoodWeb, seed: number): FoodWeb {
  const random = randomStream(seed, 'traits');
  const [levels, diets, predation] = [
    trophicPositions(bare),
    dietLinks(bare),
    predationLinks(bare),
  ];
  const web = withTraits(bare, {
    species: (_, s) => {
      const biomass = 10 * 0.2 ** (levels[s] - 1) * Math.exp(0.5 * normal(random));
      const losses = 4 * 0.4 ** (levels[s] - 1) * Math.exp(0.2 * normal(random));
      const grazes = diets[s].every((link) => diets[bare.links[link].prey].length === 0);
      const feeding = diets[s].length > 0 && {
        assimilation: ASSIMILATION[grazes ? 'herbivore' : 'carnivore'],
      };
      return { biomass, losses, inertia: Math.min(1, losses), refuge: biomass / 100, ...feeding };
    },
  });
  const [biomass, losses, assimilation] = ['biomass', 'losses', 'assimilation'].map((trait) =>
    speciesTrait(web, trait),
  );
  const upkeep = biomass.map((amount, s) => amount * losses[s]);

  // Links that do not shorten the way to a producer carry a small fixed flow, so that no loop has to be solved.
  const height = stepsFrom(
    predatorLists(web),
    [...web.species.keys()].filter((s) => diets[s].length === 0),
  );
  const flows = Float64Array.from(web.links, ({ prey, predator }) =>
    height[prey] < height[predator]
      ? NaN
      : 0.3 *
        Math.min(upkeep[predator] / diets[predator].length, upkeep[prey] / predation[prey].length),
  );
  const sum = (links: readonly number[], of: (link: number) => number): number =>
    links.reduce((total, link) => total + of(link), 0);
  const preyBiomass = (link: number): number => biomass[web.links[link].prey];
  const costs = (s: number): number => upkeep[s] + sum(predation[s], (link) => flows[link]);
  for (const s of [...web.species.keys()].toSorted((a, b) => height[b] - height[a])) {
    const staples = diets[s].filter((link) => Number.isNaN(flows[link]));
    const need = costs(s) / assimilation[s] - sum(diets[s], (link) => flows[link] || 0);
    for (const link of staples)
      flows[link] = (need * preyBiomass(link)) / sum(staples, preyBiomass);
  }
  return withTraits(web, {
    species: (_, s) => ({
      [diets[s].length === 0 ? 'import' : 'satiation']:
        diets[s].length === 0 ? costs(s) : (3 * sum(diets[s], (link) => flows[link])) / biomass[s],
    }),
    links: (_, link) => ({ flow: flows[link] }),
  });
}

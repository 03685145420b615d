import { type FoodWeb, dietLinks, linkTrait, predationLinks, speciesTrait } from '@foodweb/core';
import { trophicPositions } from '../network/trophic-position.ts';

/** What each difference adds to a squared distance, in which one trophic level adds 1. */
const WEIGHTS = { tenfoldRate: 0.5, otherPrey: 0.5, otherPredators: 0.25, producer: 1e6 };

/**
 * How unlike each two species are, squared: in trophic position, in their rates, and in their prey
 * and predators. A basal species is infinitely far from a consumer, and a producer far from detritus.
 */
export function trophicDistances(web: FoodWeb, isBasal: readonly boolean[]): Float64Array[] {
  const stated = linkTrait(web, 'flow');
  const flows = stated.some(Number.isNaN) ? stated.map(() => 1) : stated;
  const positions = trophicPositions(web, flows);
  const rates = ['losses', 'inertia']
    .map((trait) => speciesTrait(web, trait).map(Math.log10))
    .filter((logs) => !logs.some(Number.isNaN));
  const sharedPrey = overlaps(web, flows, 'predator');
  const sharedPredators = overlaps(web, flows, 'prey');
  const isProducer = web.species.map(({ traits }) => traits.category === 'producer');
  return positions.map((position, a) =>
    Float64Array.from(positions, (other, b) => {
      if (isBasal[a] !== isBasal[b]) return Infinity;
      let distance = (position - other) ** 2;
      // Beyond tenfold a rate counts no further, or one idle pool would claim a group of its own.
      for (const logs of rates)
        if (logs[a] !== logs[b])
          distance += WEIGHTS.tenfoldRate * Math.min(1, (logs[a] - logs[b]) ** 2);
      distance += WEIGHTS.otherPrey * hellinger(sharedPrey, a, b);
      distance += WEIGHTS.otherPredators * hellinger(sharedPredators, a, b);
      return distance + (isProducer[a] === isProducer[b] ? 0 : WEIGHTS.producer);
    }),
  );
}

/** Σ √(p_a · p_b) over the partners of each two species at one `end` of links, where p is a share of flow. */
function overlaps(web: FoodWeb, flows: Float64Array, end: 'prey' | 'predator'): Float64Array[] {
  const totals = new Float64Array(web.species.length);
  web.links.forEach((link, k) => (totals[link[end]] += flows[k]));
  const roots = flows.map((flow, k) =>
    flow > 0 ? Math.sqrt(flow / totals[web.links[k][end]]) : 0,
  );
  const sums = web.species.map(() => new Float64Array(web.species.length));
  for (const sharing of end === 'predator' ? predationLinks(web) : dietLinks(web))
    for (const a of sharing)
      for (const b of sharing) sums[web.links[a][end]][web.links[b][end]] += roots[a] * roots[b];
  return sums;
}

/** The squared Hellinger distance: 0 for the same shares, and 1 for none in common. */
function hellinger(overlap: readonly Float64Array[], a: number, b: number): number {
  return (overlap[a][a] + overlap[b][b]) / 2 - overlap[a][b];
}

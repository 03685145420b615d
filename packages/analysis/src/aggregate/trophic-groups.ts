import { type FoodWeb, InputError, dietLinks, linkTrait, speciesTrait } from '@foodweb/core';
import { trophicPositions } from '../network/trophic-position.ts';

/** A tenfold difference in turnover counts as much as this many trophic levels. */
const TURNOVER_WEIGHT = 0.5;

interface Cluster {
  readonly members: readonly number[];
  readonly isBasal: boolean;
  readonly position: number;
  readonly turnover: number;
}

/**
 * The group of each species, for `count` groups: Ward's clustering on trophic position and, where
 * every species has losses, on their logarithm. Basal species are never merged with consumers.
 */
export function trophicGroups(web: FoodWeb, count: number): Map<string, string> {
  const flows = linkTrait(web, 'flow');
  const positions = trophicPositions(web, flows.some(Number.isNaN) ? undefined : flows);
  const harvest = speciesTrait(web, 'harvest');
  const rates = speciesTrait(web, 'losses').map((losses, s) => losses + harvest[s]);
  // A rate of 0 has no logarithm, and counts as the slowest of the others.
  const slowest = Math.min(...rates.filter((rate) => rate > 0));
  const hasRates = !rates.some(Number.isNaN) && slowest < Infinity;
  const clusters = dietLinks(web).map((diet, s): Cluster => ({
    members: [s],
    isBasal: diet.every((link) => web.links[link].prey === s),
    position: positions[s],
    turnover: hasRates ? TURNOVER_WEIGHT * Math.log10(rates[s] || slowest) : 0,
  }));
  const fewest = new Set(clusters.map(({ isBasal }) => isBasal)).size;
  if (!Number.isInteger(count) || count < fewest || count > clusters.length)
    throw new InputError(
      `This web can be merged into ${fewest} to ${clusters.length} groups, not ${count}.${count < fewest ? ' Basal species are kept apart from consumers.' : ''}`,
    );
  while (clusters.length > count) {
    const [a, b] = closestPair(clusters);
    clusters[a] = joined(clusters[a], clusters[b]);
    clusters.splice(b, 1);
  }
  return named(web, clusters);
}

/** The pair whose merger adds least to the variance within groups. */
function closestPair(clusters: readonly Cluster[]): [number, number] {
  let pair: [number, number] = [0, 1];
  let least = Infinity;
  const inverseSizes = Float64Array.from(clusters, ({ members }) => 1 / members.length);
  for (let a = 0; a < clusters.length && least > 0; a++) {
    const { isBasal, position, turnover } = clusters[a];
    for (let b = a + 1; b < clusters.length; b++) {
      const other = clusters[b];
      if (other.isBasal !== isBasal) continue;
      const [up, along] = [position - other.position, turnover - other.turnover];
      const cost = (up * up + along * along) / (inverseSizes[a] + inverseSizes[b]);
      if (cost < least) [least, pair] = [cost, [a, b]];
    }
  }
  return pair;
}

function joined(a: Cluster, b: Cluster): Cluster {
  const share = b.members.length / (a.members.length + b.members.length);
  return {
    members: [...a.members, ...b.members],
    isBasal: a.isBasal,
    position: a.position + share * (b.position - a.position),
    turnover: a.turnover + share * (b.turnover - a.turnover),
  };
}

/** A group is named after its member with the most biomass. */
function named(web: FoodWeb, clusters: readonly Cluster[]): Map<string, string> {
  const biomass = speciesTrait(web, 'biomass', 0);
  const taken = new Set(web.species.map(({ name }) => name));
  return new Map(
    clusters.flatMap(({ members }) => {
      const names = members
        .toSorted((a, b) => biomass[b] - biomass[a] || a - b)
        .map((s) => web.species[s].name);
      let group = names[0];
      if (names.length > 1) {
        // The longer name may be in use, and each try is longer than the last.
        do group += ` + ${names.length - 1} more`;
        while (taken.has(group));
        taken.add(group);
      }
      return names.map((name) => [name, group] as const);
    }),
  );
}

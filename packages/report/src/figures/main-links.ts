import { type Overview, dietShares, mean } from '@foodweb/analysis/internal';
import type { FoodWeb } from '@foodweb/core';
import type { Ranking } from './figure.ts';
import { inTurns } from './ranking.ts';

const MOST_LINKS = 20;

/** Each link's mean share of its predator's diet, over the models that have flows. */
export function meanDietShares(web: FoodWeb, overviews: readonly Overview[]): number[] {
  const shares = overviews
    .map(({ settled }) => dietShares(settled))
    .filter(({ length }) => length > 0);
  return web.links.map((_, link) => mean(shares.map((byLink) => mean(byLink[link]))) || 0);
}

/** All links of a small web. Of a large one, the main prey of each predator that matters most. */
export function mainLinks(
  web: FoodWeb,
  overviews: readonly Overview[],
  ranking: Ranking,
  eligible: (link: number) => boolean,
): { links: number[]; note: string } {
  const all = [...web.links.keys()].filter(eligible);
  if (all.length <= MOST_LINKS) return { links: all, note: '' };
  const shares = meanDietShares(web, overviews);
  const byShare = all.toSorted((a, b) => shares[b] - shares[a]);
  const diets = ranking.names.map((name) =>
    byShare.filter((link) => web.species[web.links[link].predator].name === name),
  );
  return {
    links: inTurns(diets).slice(0, MOST_LINKS),
    note: ` Of ${all.length} links, these ${MOST_LINKS} are the main prey of the species that matter most.`,
  };
}

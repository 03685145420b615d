import { type Overview, dietShares, mean } from '@foodweb/analysis/internal';
import type { FoodWeb } from '@foodweb/core';

const MOST_LINKS = 24;

/** Each link's mean share of its predator's diet, over the models that have flows. */
export function meanDietShares(web: FoodWeb, overviews: readonly Overview[]): number[] {
  const shares = overviews
    .map(({ settled }) => dietShares(settled))
    .filter(({ length }) => length > 0);
  return web.links.map((_, link) => mean(shares.map((byLink) => mean(byLink[link]))) || 0);
}

/** The links that matter most in their predators' diets, in the web's order. */
export function mainLinks(
  web: FoodWeb,
  overviews: readonly Overview[],
  eligible: (link: number) => boolean,
): { links: number[]; note: string } {
  const shares = meanDietShares(web, overviews);
  const all = [...web.links.keys()].filter(eligible);
  const links = all
    .toSorted((a, b) => shares[b] - shares[a])
    .slice(0, MOST_LINKS)
    .toSorted((a, b) => a - b);
  return {
    links,
    note:
      links.length < all.length
        ? ` Of ${all.length} links, these ${links.length} weigh most in their predators' diets.`
        : '',
  };
}

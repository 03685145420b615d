import type { FoodWeb } from './food-web.ts';

/** For each species, the links on which it is the predator. */
export function dietLinks(web: FoodWeb): number[][] {
  return linksBy(web, 'predator');
}

/** For each species, the links on which it is the prey. */
export function predationLinks(web: FoodWeb): number[][] {
  return linksBy(web, 'prey');
}

function linksBy(web: FoodWeb, end: 'prey' | 'predator'): number[][] {
  const lists = web.species.map((): number[] => []);
  web.links.forEach((link, index) => lists[link[end]].push(index));
  return lists;
}

/** Which species food can reach from the `sources`, along the links that are `open`. */
export function reachedFrom(
  web: FoodWeb,
  sources: readonly boolean[],
  open: (link: number) => boolean = () => true,
): boolean[] {
  const reached = [...sources];
  const predation = predationLinks(web);
  const queue = sources.flatMap((source, species) => (source ? [species] : []));
  for (const species of queue) {
    for (const link of predation[species]) {
      const { predator } = web.links[link];
      if (reached[predator] || !open(link)) continue;
      reached[predator] = true;
      queue.push(predator);
    }
  }
  return reached;
}

/** Whether each species has no prey. */
export function basalSpecies(web: FoodWeb): boolean[] {
  return dietLinks(web).map((diet) => diet.length === 0);
}

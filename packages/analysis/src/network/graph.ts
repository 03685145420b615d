import { type FoodWeb, predationLinks } from '@foodweb/core';

/** Each species' neighbours in the simple undirected graph: no direction, and no self-links. */
export function neighbourLists(web: FoodWeb): number[][] {
  const sets = web.species.map(() => new Set<number>());
  for (const { prey, predator } of web.links) {
    if (prey === predator) continue;
    sets[prey].add(predator);
    sets[predator].add(prey);
  }
  return sets.map((set) => [...set]);
}

export function predatorLists(web: FoodWeb): number[][] {
  return predationLinks(web).map((links) => links.map((link) => web.links[link].predator));
}

/** The fewest steps from the `sources` to each species, or −1 where there is no way. */
export function stepsFrom(
  next: readonly (readonly number[])[],
  sources: readonly number[],
): Int32Array {
  const steps = new Int32Array(next.length).fill(-1);
  const queue = [...sources];
  for (const source of sources) steps[source] = 0;
  for (const species of queue) {
    for (const other of next[species]) {
      if (steps[other] >= 0) continue;
      steps[other] = steps[species] + 1;
      queue.push(other);
    }
  }
  return steps;
}

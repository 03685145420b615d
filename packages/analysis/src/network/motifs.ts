import type { FoodWeb } from '@foodweb/core';
import { neighbourLists } from './graph.ts';

/** The 13 connected triads (Stouffer et al. 2007). "ab" is a link from prey a to predator b. */
const MOTIFS = {
  s1: 'ab bc',
  s2: 'ab bc ac',
  s3: 'ab bc ca',
  s4: 'ac bc',
  s5: 'ab ac',
  d1: 'ab ba ac bc',
  d2: 'ab ac bc cb',
  d3: 'ab ba bc',
  d4: 'ab bc cb',
  d5: 'ab ba ac cb',
  d6: 'ab ba ac ca bc cb',
  d7: 'ab ba bc cb ac',
  d8: 'ab ba bc cb',
};

export const MOTIF_NAMES: readonly string[] = Object.keys(MOTIFS);

/** A bit for each of the six possible links among three species. */
function codeOf(
  feeds: (prey: number, predator: number) => number,
  a: number,
  b: number,
  c: number,
): number {
  return (
    feeds(a, b) |
    (feeds(b, a) << 1) |
    (feeds(a, c) << 2) |
    (feeds(c, a) << 3) |
    (feeds(b, c) << 4) |
    (feeds(c, b) << 5)
  );
}

const MOTIF_OF_CODE = new Int8Array(64);
Object.values(MOTIFS).forEach((links, motif) => {
  const feeds = (prey: number, predator: number): number =>
    Number(links.includes('abc'[prey] + 'abc'[predator]));
  for (const [a, b, c] of [
    [0, 1, 2],
    [0, 2, 1],
    [1, 0, 2],
    [1, 2, 0],
    [2, 0, 1],
    [2, 1, 0],
  ])
    MOTIF_OF_CODE[codeOf(feeds, a, b, c)] = motif;
});

/** How many triples of species form each motif. Self-links are ignored. */
export function countMotifs(web: FoodWeb): Record<string, number> {
  const count = web.species.length;
  const matrix = new Uint8Array(count * count);
  for (const { prey, predator } of web.links) matrix[prey * count + predator] = 1;
  const feeds = (prey: number, predator: number): number => matrix[prey * count + predator];
  const totals = new Float64Array(MOTIF_NAMES.length);
  neighbourLists(web).forEach((neighbours, middle) => {
    for (let j = 0; j < neighbours.length; j++) {
      for (let k = 0; k < j; k++) {
        const code = codeOf(feeds, middle, neighbours[j], neighbours[k]);
        // A triangle is met from all three corners, and counted from its first.
        if (code < 16 || middle < Math.min(neighbours[j], neighbours[k]))
          totals[MOTIF_OF_CODE[code]]++;
      }
    }
  });
  return Object.fromEntries(MOTIF_NAMES.map((name, motif) => [name, totals[motif]]));
}

import { trophicPositions } from '@foodweb/analysis';
import { trophicLevels as weightedLevels } from '@foodweb/analysis/internal';
import type { FoodWeb } from '@foodweb/core';

/** Weighted by diet if that is known, as in Ecopath. Counting rare prey as staples would put seals at level 6. */
export function trophicLevels(web: FoodWeb): { levels: number[]; note: string } {
  const levels = weightedLevels(web);
  return levels === undefined
    ? { levels: trophicPositions(web), note: 'Levels count each prey alike.' }
    : { levels, note: 'Levels weigh each prey by its stated share of the diet.' };
}

import { trophicPositions } from '@foodweb/analysis';
import { type FoodWeb, linkTrait } from '@foodweb/core';

/** By the stated flows if there are any, as in Ecopath. Counting rare prey as staples would put seals at level 6. */
export function trophicLevels(web: FoodWeb): { levels: number[]; note: string } {
  const flows = linkTrait(web, 'flow');
  return flows.length === 0 || flows.includes(NaN)
    ? { levels: trophicPositions(web), note: 'Levels count each prey alike.' }
    : { levels: trophicPositions(web, flows), note: 'Levels weigh each prey by its stated flow.' };
}

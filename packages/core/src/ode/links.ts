import type { FoodWeb } from '../web/food-web.ts';

/** The two species of each link. */
export function linkEnds(web: FoodWeb): { prey: Int32Array; predator: Int32Array } {
  const prey = new Int32Array(web.links.length);
  const predator = new Int32Array(web.links.length);
  web.links.forEach((link, k) => {
    prey[k] = link.prey;
    predator[k] = link.predator;
  });
  return { prey, predator };
}

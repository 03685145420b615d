import {
  type FoodWeb,
  InputError,
  type Link,
  type Random,
  type Species,
  type Traits,
  normal,
  withTraits,
} from '@foodweb/core';
import { KNOWN_TRAITS } from '@foodweb/core/internal/web';

/** These record where a calibration was made, and are not parameters. */
const REFERENCE_TRAITS = ['referenceBiomass', 'referenceHarvest', 'flow'];

const MOST_REDRAWS = 1000;

/** Multiplies every numeric trait by its own lognormal of median 1. A value that is not allowed is drawn again. */
export function jittered(web: FoodWeb, spread: number, random: Random): FoodWeb {
  const shake = ({ traits }: Species | Link): Traits => {
    const numeric = Object.entries(traits).flatMap(([trait, value]): [string, number][] =>
      typeof value === 'number' && !REFERENCE_TRAITS.includes(trait) ? [[trait, value]] : [],
    );
    for (let tries = 0; tries < MOST_REDRAWS; tries++) {
      const drawn = new Map(
        numeric.map(([trait, value]) => [trait, value * Math.exp(spread * normal(random))]),
      );
      const inOrder = (least: string, most: string): boolean =>
        (drawn.get(least) ?? 0) <= (drawn.get(most) ?? Infinity);
      const allowed = [...drawn].every(
        ([trait, value]) => KNOWN_TRAITS.get(trait)?.accepts(value) ?? true,
      );
      if (allowed && inOrder('refuge', 'ceiling') && inOrder('minFlow', 'maxFlow'))
        return Object.fromEntries(drawn);
    }
    throw new InputError(`A jitter of ${spread} gives no valid traits. Use a smaller one.`);
  };
  return withTraits(web, { species: shake, links: shake });
}

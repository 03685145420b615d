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
import { ECOPATH_TRAITS, KNOWN_TRAITS } from '@foodweb/core/internal/web';

/** These record where a calibration was made, or name a pool. They are not parameters. */
const REFERENCE_TRAITS = [
  'referenceBiomass',
  'referenceHarvest',
  'referenceImport',
  'referenceFood',
  'flow',
  'detritusPool',
];

const MOST_REDRAWS = 1000;

/** Multiplies every numeric trait by its own lognormal of median 1. A value that is not allowed is drawn again. */
export function jittered(web: FoodWeb, spread: number, random: Random): FoodWeb {
  const jitterAll = (base: FoodWeb, isChosen: (trait: string) => boolean): FoodWeb => {
    const shake = ({ traits }: Species | Link): Traits => {
      const numeric = Object.entries(traits).flatMap(([trait, value]): [string, number][] =>
        typeof value === 'number' && isChosen(trait) && !REFERENCE_TRAITS.includes(trait)
          ? [[trait, value]]
          : [],
      );
      return jitteredTraits(numeric, spread, random);
    };
    return withTraits(base, { species: shake, links: shake });
  };
  // Ecopath's traits are drawn last, so that the others get the same draws with or without them.
  const others = jitterAll(web, (trait) => !ECOPATH_TRAITS.has(trait));
  return jitterAll(others, (trait) => ECOPATH_TRAITS.has(trait));
}

function jitteredTraits(
  stated: readonly [string, number][],
  spread: number,
  random: Random,
): Traits {
  // A web may use the name of an Ecopath trait for something else, which its rule does not bind.
  const bound = stated.filter(([trait, value]) => isAllowed(trait, value));
  for (let tries = 0; tries < MOST_REDRAWS; tries++) {
    const drawn = new Map(
      stated.map(([trait, value]) => [trait, value * Math.exp(spread * normal(random))]),
    );
    const inOrder = (least: string, most: string): boolean =>
      (drawn.get(least) ?? 0) <= (drawn.get(most) ?? Infinity);
    const allowed = bound.every(([trait]) => isAllowed(trait, drawn.get(trait) ?? NaN));
    if (allowed && inOrder('refuge', 'ceiling') && inOrder('minFlow', 'maxFlow'))
      return Object.fromEntries(drawn);
  }
  throw new InputError(`A jitter of ${spread} gives no valid traits. Use a smaller one.`);
}

function isAllowed(trait: string, value: number): boolean {
  return (KNOWN_TRAITS.get(trait) ?? ECOPATH_TRAITS.get(trait))?.accepts(value) ?? true;
}

import { InputError } from '../errors.ts';
import { listOf } from '../text/phrases.ts';
import { type FoodWeb, freezeWeb } from './food-web.ts';

/** The web of the chosen species, and the links among them. */
export function keepSpecies(web: FoodWeb, kept: readonly boolean[]): FoodWeb {
  let next = 0;
  const position = kept.map((keep) => (keep ? next++ : -1));
  return freezeWeb({
    ...web,
    species: web.species.filter((_, s) => kept[s]),
    links: web.links
      .filter(({ prey, predator }) => kept[prey] && kept[predator])
      .map((link) => ({ ...link, prey: position[link.prey], predator: position[link.predator] })),
  });
}

/** The names of the species that have no link with any other. */
export function isolatedSpecies(web: FoodWeb): string[] {
  const linked = new Set(
    web.links.flatMap(({ prey, predator }) => (prey === predator ? [] : [prey, predator])),
  );
  return web.species.filter((_, s) => !linked.has(s)).map(({ name }) => name);
}

export function dropIsolated(web: FoodWeb): FoodWeb {
  const isolated = isolatedSpecies(web);
  if (isolated.length === 0) return web;
  if (isolated.length === web.species.length)
    throw new InputError('Every species is isolated, so none would be left.');
  const assumptions = [
    ...web.assumptions,
    `Isolated species were dropped: ${listOf(isolated, Infinity)}.`,
  ];
  return keepSpecies(
    { ...web, assumptions },
    web.species.map(({ name }) => !isolated.includes(name)),
  );
}

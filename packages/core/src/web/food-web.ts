import { InputError } from '../errors.ts';
import { didYouMean } from '../text/nearest-name.ts';

export type TraitValue = number | string | boolean;

/** An open table: a plugin may need a trait that core has never heard of. */
export type Traits = Readonly<Record<string, TraitValue>>;

export interface Species {
  readonly name: string;
  readonly traits: Traits;
}

export interface Link {
  /** Positions in `FoodWeb.species`. */
  readonly prey: number;
  readonly predator: number;
  readonly traits: Traits;
}

/** Immutable plain data, in the order of its file. Make one with `createWeb`. */
export interface FoodWeb {
  readonly name?: string;
  readonly source?: string;
  /** The unit of every amount, such as "t/km²". Series in other units are converted to it. */
  readonly biomassUnit?: string;
  /** The calendar year that the web describes, in which a hindcast would start. */
  readonly firstYear?: number;
  /** What was assumed in making this web, by a conversion or a calibration. */
  readonly assumptions: readonly string[];
  readonly species: readonly Species[];
  readonly links: readonly Link[];
}

export function freezeWeb(web: FoodWeb): FoodWeb {
  for (const part of [...web.species, ...web.links]) Object.freeze(Object.freeze(part).traits);
  for (const list of [web.species, web.links, web.assumptions]) Object.freeze(list);
  return Object.freeze(web);
}

export function speciesNames(web: FoodWeb): string[] {
  return web.species.map((species) => species.name);
}

/** The position of the species that a user has named. */
export function speciesIndex(web: FoodWeb, name: string): number {
  const index = web.species.findIndex((species) => species.name === name);
  if (index < 0)
    throw new InputError(`The web has no species "${name}".${didYouMean(name, speciesNames(web))}`);
  return index;
}

/** "Prey → Predator". */
export function linkName(web: FoodWeb, link: number): string {
  const { prey, predator } = web.links[link];
  return `${web.species[prey].name} → ${web.species[predator].name}`;
}

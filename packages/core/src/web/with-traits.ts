import { InputError } from '../errors.ts';
import {
  type FoodWeb,
  type Link,
  type Species,
  type Traits,
  freezeWeb,
  linkName,
} from './food-web.ts';
import { traitProblem } from './traits.ts';

export interface WebChanges {
  /** The traits to set on each species. */
  readonly species?: (species: Species, index: number) => Traits;
  readonly links?: (link: Link, index: number) => Traits;
  readonly assumptions?: readonly string[];
}

/** A copy of the web with some traits set, and the assumptions behind them added. */
export function withTraits(web: FoodWeb, changes: WebChanges): FoodWeb {
  const valid = (list: 'species' | 'links', index: number, traits: Traits = {}): Traits => {
    for (const [trait, value] of Object.entries(traits)) {
      const problem = traitProblem(list, trait, value);
      if (problem !== undefined)
        throw new InputError(
          `${list === 'links' ? linkName(web, index) : web.species[index].name}: ${problem}`,
        );
    }
    return traits;
  };
  return freezeWeb({
    ...web,
    assumptions: [...new Set([...web.assumptions, ...(changes.assumptions ?? [])])],
    species: web.species.map((species, index) => ({
      ...species,
      traits: { ...species.traits, ...valid('species', index, changes.species?.(species, index)) },
    })),
    links: web.links.map((link, index) => ({
      ...link,
      traits: { ...link.traits, ...valid('links', index, changes.links?.(link, index)) },
    })),
  });
}

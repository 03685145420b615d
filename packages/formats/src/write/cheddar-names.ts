// cheddar refuses a node whose name is a number, and a column that two of its tables share.
import { type FoodWeb, type Traits, createWeb, toWebFile } from '@foodweb/core';
import { traitNames } from './traits.ts';

/** For each kind of name, pairs of the old and the new. */
export type Renaming = Readonly<
  Record<'species' | 'speciesTraits' | 'linkTraits', readonly (readonly [string, string])[]>
>;

const PROPERTIES = ['title', 'M.units', 'N.units'];
const OWN_PROPERTY = /^foodweb\./;
/** What R reads as a number or as missing. */
const R_NUMBER =
  /^(?:[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d*)?|0x[\da-f]+|inf(?:inity)?|nan)|na)$/i;
const R_TRUTH = /^(?:T|F|TRUE|FALSE|True|False|true|false)$/;

/** As R's read.csv rewrites a header. */
function inR(header: string): string {
  return header.replaceAll(/[^\p{L}\p{N}_]/gu, '.');
}

/** New names for those that `isRefused`, none of which is taken. */
function renamed(
  names: readonly string[],
  isRefused: (name: string) => boolean,
  change: (name: string) => string,
  others: readonly string[] = [],
): [string, string][] {
  const taken = new Set([...names, ...others]);
  return names.filter(isRefused).map((name) => {
    let free = change(name);
    // Each try is longer than the last.
    while (taken.has(free)) free = change(free);
    taken.add(free);
    return [name, free];
  });
}

/** The changes that make cheddar accept a web. */
export function cheddarRenaming(web: FoodWeb): Renaming {
  const names = web.species.map(({ name }) => name);
  const allTruths = names.every((name) => R_TRUTH.test(name));
  const ofSpecies = traitNames(web.species);
  const ofLinks = traitNames(web.links);
  const properties = web.source === undefined ? PROPERTIES : [...PROPERTIES, 'source'];
  const clashing = (reserved: readonly string[]): ((trait: string) => boolean) => {
    const headers = new Set([...reserved, ...properties].map(inR));
    return (trait) => headers.has(inR(trait)) || OWN_PROPERTY.test(inR(trait));
  };
  return {
    species: renamed(
      names,
      (name) => allTruths || name !== name.trim() || R_NUMBER.test(name),
      (name) => `Node ${name.trim()}`,
    ),
    speciesTraits: renamed(
      ofSpecies,
      clashing(['resource', 'consumer']),
      (trait) => `nodes.${trait}`,
      ofLinks,
    ),
    linkTraits: renamed(
      ofLinks,
      clashing(['node', 'M', 'N', 'category', ...ofSpecies]),
      (trait) => `links.${trait}`,
      ofSpecies,
    ),
  };
}

export function reversed({ species, speciesTraits, linkTraits }: Renaming): Renaming {
  const back = (pairs: Renaming['species']): [string, string][] =>
    pairs.map(([from, to]) => [to, from]);
  return {
    species: back(species),
    speciesTraits: back(speciesTraits),
    linkTraits: back(linkTraits),
  };
}

export function withRenaming(web: FoodWeb, renaming: Renaming): FoodWeb {
  const names = new Map(renaming.species);
  const nameOf = (s: number): string => names.get(web.species[s].name) ?? web.species[s].name;
  const renameTraits = (traits: Traits, pairs: Renaming['species']): Traits =>
    Object.fromEntries(
      Object.entries(traits).map(([trait, value]) => [
        pairs.find(([from]) => from === trait)?.[1] ?? trait,
        value,
      ]),
    );
  return createWeb({
    ...toWebFile(web),
    species: web.species.map(({ traits }, s) => ({
      ...renameTraits(traits, renaming.speciesTraits),
      name: nameOf(s),
    })),
    links: web.links.map(({ prey, predator, traits }) => ({
      ...renameTraits(traits, renaming.linkTraits),
      prey: nameOf(prey),
      predator: nameOf(predator),
    })),
  });
}

/** Undefined if the text is not what `JSON.stringify` makes of a renaming. */
export function parseRenaming(text: string): Renaming | undefined {
  const isPairs = (list: unknown): list is [string, string][] =>
    Array.isArray(list) &&
    list.every(
      (pair) =>
        Array.isArray(pair) && pair.length === 2 && pair.every((name) => typeof name === 'string'),
    );
  try {
    const { species, speciesTraits, linkTraits }: Record<string, unknown> = JSON.parse(text);
    return isPairs(species) && isPairs(speciesTraits) && isPairs(linkTraits)
      ? { species, speciesTraits, linkTraits }
      : undefined;
  } catch {
    return undefined;
  }
}

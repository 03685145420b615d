// Warnings of what is legal in tables, but probably not what their writer meant.
import { type FoodWeb, formatNumber, listOf, traitOf } from '@foodweb/core';
import { columnText } from '@foodweb/core/internal/validation';
import { isolatedSpecies } from '@foodweb/core/internal/web';
import type { ReadOptions } from '../source.ts';
import type { Table } from '../table/table.ts';
import { GREATEST_LIKELY_HARVEST } from '../table/units.ts';
import { CONSUMPTION_KEYS, EE_KEYS, PRODUCTION_KEYS } from '../table/vocabulary.ts';
import { traitNames } from '../write/traits.ts';
import type { SpeciesEntry } from './entry.ts';

/** Without a table of species, a slip in a name makes a new species. */
export function warnOfTwins(species: readonly { name: string }[], { warn }: ReadOptions): void {
  const first = new Map<string, string>();
  for (const { name } of species) {
    const key = name.toLowerCase().replaceAll(/[\s._-]/g, '');
    if (first.has(key)) warn?.(`"${first.get(key)}" and "${name}" were read as two species.`);
    else first.set(key, name);
  }
}

/** So does a list of prey with another separator than ours. */
export function warnOfLists(species: readonly SpeciesEntry[], { warn }: ReadOptions): void {
  const names = new Set(species.map(({ name }) => name));
  for (const name of names) {
    const parts = name.split(/\s*[,;]\s*/);
    if (parts.length > 1 && parts.some((part) => names.has(part)))
      warn?.(`"${name}" was read as one species. If it is several, put | between them.`);
  }
}

/** A footnote under a table looks like a species without links. */
export function warnOfFooters(
  web: FoodWeb,
  entries: readonly SpeciesEntry[],
  { warn }: ReadOptions,
): void {
  const isolated = new Set(web.links.length === 0 ? [] : isolatedSpecies(web));
  web.species.forEach(({ name, traits }, s) => {
    if (
      isolated.has(name) &&
      (/^(?:sum|total)s?\b/i.test(name) || Object.keys(traits).length === 0)
    )
      warn?.(
        `${entries[s].locate()}: "${name}" was read as a species with no links. Remove it if it is a total or a note.`,
      );
  });
}

export function warnOfHarvests(web: FoodWeb, source: string, { warn }: ReadOptions): void {
  const heavy = web.species.flatMap((species) => {
    const rate = traitOf(species, 'harvest') ?? 0;
    return rate > GREATEST_LIKELY_HARVEST ? [`${species.name} (${formatNumber(rate)})`] : [];
  });
  if (heavy.length > 0)
    warn?.(
      `In ${source}, the harvest is very high for ${listOf(heavy, 4)}. A harvest is a rate per year: divide a catch by the biomass, or a percentage by 100.`,
    );
}

/** A column such as "Prey 2" or "Eaten by" holds links, but is kept as a trait. */
export function warnOfSpeciesInTraits(web: FoodWeb, source: string, { warn }: ReadOptions): void {
  const names = new Set(web.species.map(({ name }) => name));
  const namesOthers = (value: unknown, own: string): boolean =>
    typeof value === 'string' &&
    value !== own &&
    value.split(/\s*[|,;]\s*/).every((part) => names.has(part));
  for (const trait of traitNames(web.species)) {
    const owners = web.species.filter(({ traits }) => Object.hasOwn(traits, trait));
    if (owners.every(({ name, traits }) => namesOthers(traits[trait], name)))
      warn?.(
        `In ${source}, the column "${trait}" names species, but gave no links. Links come from one column of prey, with | between the names. If this is that column, use ${columnText(trait, 'prey')}. If it lists predators, rewrite it as a list of links.`,
      );
  }
}

export function warnOfEcopath({ name, keys }: Table, { warn }: ReadOptions): void {
  const has = (choices: readonly string[]): boolean => choices.some((key) => keys.includes(key));
  if ([PRODUCTION_KEYS, CONSUMPTION_KEYS, EE_KEYS].every(has) && !has(['losses']))
    warn?.(
      `${name} has Ecopath's columns, but was read as a plain table, so nothing was solved. An Ecopath model needs a separate diet matrix with "Prey \\ predator" in its corner.`,
    );
}

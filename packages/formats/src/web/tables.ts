import { type FoodWeb, InputError, isInputError, listOf } from '@foodweb/core';
import { refuseProblems } from '@foodweb/core/internal/validation';
import { createLocatedWeb, isolatedSpecies } from '@foodweb/core/internal/web';
import type { Account } from '../account.ts';
import type { SheetsReader } from '../reader.ts';
import type { ReadOptions } from '../source.ts';
import { refuseMixedUnits } from '../table/mixed-units.ts';
import { NameMatcher } from '../table/names.ts';
import type { Sheet } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { PREY_LIST_KEYS } from '../table/vocabulary.ts';
import { Cheddar } from './cheddar.ts';
import type { LinkEntry, SpeciesEntry, Titles } from './entry.ts';
import { readLinkList } from './link-list.ts';
import { readMatrix } from './matrix.ts';
import { type Found, assignRoles } from './roles.ts';
import { readSpeciesTable } from './species-table.ts';
import { amountColumns } from './trait-columns.ts';

const LAYOUTS =
  'A web needs a header with "name" and "prey" (a row per species), or with "prey" and "predator" (a row per link), or a matrix with the same names down and across.';
/** Beyond this the tables do not belong together, and seeking each nearest name would be slow. */
const MOST_UNKNOWN_NAMES = 200;

/** A table of species, a table of links, or both. cheddar's files are such tables. */
export const tablesReader: SheetsReader = {
  format: 'tables of species and links',
  extensions: ['.csv', '.tsv', '.tab', '.txt', '.xlsx'],
  isOwn(sheets, options) {
    const { species, links } = assignRoles(sheets, options);
    return links !== undefined || PREY_LIST_KEYS.some((key) => species?.keys.includes(key));
  },
  read: readTables,
};

function readTables(sheets: readonly Sheet[], account: Account, options: ReadOptions): FoodWeb {
  const roles = assignRoles(sheets, options);
  const isCheddar =
    roles.species?.keys.includes('node') && !roles.species.keys.includes('webformat');
  const cheddar =
    roles.species && isCheddar ? new Cheddar(roles.species, roles.properties, options) : undefined;
  const stated = roles.species && readSpeciesTable(roles.species, cheddar);
  if (roles.links === undefined && stated?.links === undefined) {
    if (roles.unused.length > 0)
      throw new InputError(`No links were found in ${listOf(roles.unused)}. ${LAYOUTS}`);
    options.warn?.(
      `${roles.species?.name} has no "prey" column and no table of links beside it, so the web has no links.`,
    );
  }
  if (roles.links !== undefined && (stated?.links?.length ?? 0) > 0)
    throw new InputError(
      `Both ${roles.links.table.name} and the prey column of ${roles.species?.name} give links. Keep one of them.`,
    );

  const listed =
    roles.links &&
    readLinks(
      roles.links,
      stated?.species.map(({ name }) => name),
      options,
    );
  const species =
    stated?.species ??
    (listed?.names ?? []).map((name) => ({
      name,
      traits: {},
      locate: () => roles.links?.table.name ?? '',
    }));
  if (stated === undefined) {
    warnOfTwins(species, options);
    warnOfLists(species, options);
  }
  const tables = [roles.species, roles.links?.table, roles.properties].filter(
    (table) => table !== undefined,
  );
  for (const { name } of tables) account.read(name, 'a table of the web');
  refuseMixedUnits(tables.flatMap(amountColumns));
  const web = assemble(stated?.titles ?? {}, species, listed?.links ?? stated?.links ?? [], tables);
  warnOfFooters(web, species, options);
  return web;
}

function readLinks(
  { role, table }: Found,
  species: readonly string[] | undefined,
  options: ReadOptions,
): { names: string[]; links: LinkEntry[] } {
  if (role === 'matrix') return readMatrix(table, species, options);
  const links = readLinkList(table, new Set(species), options);
  return { names: [...new Set(links.flatMap(({ prey, predator }) => [prey, predator]))], links };
}

/** Without a table of species, a slip in a name makes a new species. */
function warnOfTwins(species: readonly SpeciesEntry[], { warn }: ReadOptions): void {
  const first = new Map<string, string>();
  for (const { name } of species) {
    const key = name.toLowerCase().replaceAll(/[\s._-]/g, '');
    if (first.has(key)) warn?.(`"${first.get(key)}" and "${name}" were read as two species.`);
    else first.set(key, name);
  }
}

/** So does a list of prey with another separator than ours. */
function warnOfLists(species: readonly SpeciesEntry[], { warn }: ReadOptions): void {
  const names = new Set(species.map(({ name }) => name));
  for (const name of names) {
    const parts = name.split(/\s*[,;]\s*/);
    if (parts.length > 1 && parts.some((part) => names.has(part)))
      warn?.(`"${name}" was read as one species. If it is several, put | between them.`);
  }
}

/** A total or a footnote under a table looks like a species without links. */
function warnOfFooters(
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

/** Validates the web, and reports its problems together with those of the tables' cells. */
function assemble(
  titles: Titles,
  species: readonly SpeciesEntry[],
  links: readonly LinkEntry[],
  tables: readonly Table[],
): FoodWeb {
  const problems = [...new Set(tables.flatMap((table) => table.problems))];
  const matcher = new NameMatcher(species.map(({ name }) => name));
  const unknown: string[] = [];
  const resolve = (link: LinkEntry, end: 'prey' | 'predator'): string => {
    const name = matcher.find(link[end]);
    if (name === undefined) unknown.push(`${link.locate(end)}: ${matcher.problem(link[end])}`);
    return name ?? link[end];
  };
  const data = {
    ...titles,
    species: species.map(({ name, traits }) => ({ ...traits, name })),
    links: links.map((link) => ({
      ...link.traits,
      prey: resolve(link, 'prey'),
      predator: resolve(link, 'predator'),
    })),
  };
  if (unknown.length > MOST_UNKNOWN_NAMES) refuseProblems([...problems, ...unknown]);
  let web: FoodWeb;
  try {
    web = createLocatedWeb(data, (list, index, field) =>
      (list === 'links' ? links : species)[index].locate(field),
    );
  } catch (error) {
    if (isInputError(error)) refuseProblems([...problems, ...error.details]);
    throw error;
  }
  refuseProblems(problems);
  return web;
}

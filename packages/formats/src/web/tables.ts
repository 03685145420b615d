import { type FoodWeb, InputError, listOf } from '@foodweb/core';
import { columnText, settingText } from '@foodweb/core/internal/validation';
import { type Account, rowPlace } from '../account.ts';
import { readMatrix } from '../matrix/read.ts';
import type { SheetsReader } from '../reader.ts';
import type { ReadOptions } from '../source.ts';
import { isNote, keyOf } from '../table/headers.ts';
import { NameMatcher } from '../table/names.ts';
import type { Sheet } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { SUM_LABEL } from '../table/vocabulary.ts';
import { assemble } from './assemble.ts';
import { Cheddar } from './cheddar.ts';
import {
  warnOfEcopath,
  warnOfFooters,
  warnOfHarvests,
  warnOfLists,
  warnOfSpeciesInTraits,
  warnOfTwins,
} from './doubts.ts';
import type { LinkEntry, Linkage, SpeciesEntry } from './entry.ts';
import { readLinkList } from './link-list.ts';
import { type Found, type Roles, assignRoles, hasPreyLists } from './roles.ts';
import { type SpeciesTable, readSpeciesTable } from './species-table.ts';
import type { TraitStyle } from './trait-columns.ts';

const LAYOUTS = `A web needs a header with "name" and "prey" (a row per species), or with "prey" and "predator" (a row per link), or a matrix with names down and across. If a column has another name, give it as ${columnText('its name', 'prey')}.`;
const STATISTICS = new Set(['mean', 'average', 'median']);

/** A table of species, a table of links, or both. cheddar's files are such tables. */
export const tablesReader: SheetsReader = {
  format: 'tables of species and links',
  extensions: ['.csv', '.tsv', '.tab', '.txt', '.xlsx'],
  isOwn(sheets, options) {
    const { species, links } = assignRoles(sheets, options);
    return links !== undefined || (species !== undefined && hasPreyLists({ table: species }));
  },
  read: readTables,
};

function readTables(sheets: readonly Sheet[], account: Account, options: ReadOptions): FoodWeb {
  const roles = assignRoles(sheets, options);
  const isExact = roles.species !== undefined && isOurs(roles.species);
  const style: TraitStyle = { isExact, isCommunity: roles.properties !== undefined };
  const isCheddar =
    roles.species?.keys.includes('node') === true && !roles.species.keys.includes('webformat');
  const cheddar =
    roles.species && isCheddar ? new Cheddar(roles.species, roles.properties, options) : undefined;
  const stated = roles.species && readSpeciesTable(roles.species, cheddar, style, account);
  requireOneSourceOfLinks(sheets, roles, stated, options);
  const references = stated && [...stated.species.map(({ name }) => name), ...stated.codes.keys()];
  const linkage = roles.links && readLinks(roles.links, references, style, account, options);
  if (roles.properties !== undefined)
    account.read(roles.properties.name, "a cheddar community's properties");
  for (const { name, hidden } of roles.used)
    if (hidden === true) options.warn?.(`${name} is hidden, but was read.`);

  let links = linkage?.links ?? stated?.links ?? [];
  let species: readonly SpeciesEntry[] = linkage === undefined ? [] : speciesOfLinks(linkage);
  if (stated === undefined || roles.species === undefined) {
    warnOfTwins(species, options);
    warnOfLists(species, options);
  } else {
    links = withNamesForCodes(links, stated);
    species = isExact ? stated.species : withoutFooters(roles.species, stated, links, account);
  }
  const titles = { biomassUnit: style.biomassUnit ?? linkage?.biomassUnit, ...stated?.titles };
  const tables = [roles.species, linkage?.table, roles.properties].filter(
    (table) => table !== undefined,
  );
  const web = assemble(titles, species, links, tables);
  warnOfFooters(web, species, options);
  warnOfHarvests(web, tables[0].name, options);
  if (roles.species !== undefined && !isExact && !style.isCommunity) {
    warnOfEcopath(roles.species, options);
    if (linkage === undefined) warnOfSpeciesInTraits(web, roles.species.name, options);
  }
  return cheddar?.withOwnNames(web) ?? web;
}

function isOurs(table: Table): boolean {
  const column = table.keys.indexOf('webformat');
  return table.rows.some((row) => table.text(row, column) !== '');
}

function requireOneSourceOfLinks(
  sheets: readonly Sheet[],
  roles: Roles,
  stated: SpeciesTable | undefined,
  { warn }: ReadOptions,
): void {
  if (roles.links !== undefined && (stated?.links?.length ?? 0) > 0)
    throw new InputError(
      `Both ${roles.links.sheet.name} and the prey column of ${roles.species?.name} give links. Keep one of them.`,
    );
  if (roles.links !== undefined || stated?.links !== undefined) return;
  const unused = sheets.filter((sheet) => !roles.used.includes(sheet));
  if (unused.length > 0)
    throw new InputError(
      `No links were found in ${listOf(unused.map(({ name }) => name))}. ${LAYOUTS}`,
    );
  warn?.(
    `${roles.species?.name} has no "prey" column and no table of links beside it, so the web has no links. If a column lists the prey, give it as ${columnText('its name', 'prey')}. If it is a matrix, use ${settingText('predators', 'columns')} or ${settingText('predators', 'rows')}.`,
  );
}

function readLinks(
  found: Found,
  species: readonly string[] | undefined,
  style: TraitStyle,
  account: Account,
  options: ReadOptions,
): Linkage {
  if (found.role === 'matrix')
    return readMatrix(found.matrix, species, style.amountUnit, account, options);
  // cheddar's file of links keeps the names of its columns, also without the rest of its community.
  const isCommunity = style.isCommunity || found.sheet.label === 'trophic.links.csv';
  return readLinkList(found.table, species, { ...style, isCommunity }, account, options);
}

function speciesOfLinks({ table, names, traits }: Linkage): SpeciesEntry[] {
  return names.map((name) => ({ name, traits: traits?.get(name) ?? {}, locate: () => table.name }));
}

/** Links refer to species by their codes if the names do not suffice. */
function withNamesForCodes(
  links: readonly LinkEntry[],
  { species, codes }: SpeciesTable,
): readonly LinkEntry[] {
  const matcher = new NameMatcher(species.map(({ name }) => name));
  const isByCode = (end: 'prey' | 'predator'): boolean =>
    links.some((link) => matcher.find(link[end]) === undefined && codes.has(link[end]));
  if (!isByCode('prey') && !isByCode('predator')) return links;
  const nameOf = (text: string): string => codes.get(text) ?? text;
  return links.map((link) => ({
    ...link,
    prey: nameOf(link.prey),
    predator: nameOf(link.predator),
  }));
}

/** Leaves out the totals and notes among the species, unless a link refers to them. */
function withoutFooters(
  table: Table,
  { species }: SpeciesTable,
  links: readonly LinkEntry[],
  account: Account,
): SpeciesEntry[] {
  const linked = new Set(
    links.flatMap(({ prey, predator }) => [prey.toLowerCase(), predator.toLowerCase()]),
  );
  return species.filter(({ name, row }) => {
    if (linked.has(name.toLowerCase())) return true;
    const cells = row.cells.filter(Boolean);
    const label = name || cells[0];
    const isSum = SUM_LABEL.test(label) || STATISTICS.has(keyOf(label));
    if (!isSum && !(cells.length === 1 && isNote(label))) return true;
    account.leaveOut(
      rowPlace(table.name, row, label),
      isSum ? 'a sum or a mean, and no species' : 'a note, and no species',
    );
    return false;
  });
}

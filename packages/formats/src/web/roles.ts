import { InputError, listOf } from '@foodweb/core';
import { type Matrix, findMatrix } from '../matrix/layout.ts';
import { headedYear } from '../series/times.ts';
import type { ReadOptions } from '../source.ts';
import type { Row, Sheet } from '../table/sheet.ts';
import { Table } from '../table/table.ts';
import { PREY_LIST_KEYS, SPECIES_KEYS, TIME_KEYS } from '../table/vocabulary.ts';
import { findLinkList } from './link-ends.ts';
import { NAME_KEYS } from './species-table.ts';

interface FoundTable {
  readonly role: 'species' | 'list' | 'properties';
  readonly sheet: Sheet;
  readonly table: Table;
}

export type Found =
  FoundTable | { readonly role: 'matrix'; readonly sheet: Sheet; readonly matrix: Matrix };

/** The sheets that make up a web. */
export interface Roles {
  readonly species?: Table;
  readonly links?: Found;
  readonly properties?: Table;
  readonly used: readonly Sheet[];
}

const SPECIES_SHEET = /^(?:species|nodes)\b/;
const LINKS_SHEET = /^(?:trophic\.)?links\b/;

/** Tells by its header what each sheet holds. Names only choose between sheets of one kind. */
export function assignRoles(sheets: readonly Sheet[], options: ReadOptions): Roles {
  const looks = sheets.map((sheet) => ({ sheet, matrix: findMatrix(sheet, options) }));
  const found = looks.flatMap(({ sheet, matrix }) => roleOf(sheet, matrix, options) ?? []);
  const tables = (role: FoundTable['role']): FoundTable[] =>
    found.filter((one) => one.role !== 'matrix').filter((one) => one.role === role);

  let links = choose(
    found.filter(({ role }) => role === 'list' || role === 'matrix'),
    'links',
    LINKS_SHEET,
  );
  if (links === undefined && !tables('species').some(hasPreyLists)) {
    const possible = looks.flatMap(({ sheet, matrix }): Found[] =>
      matrix === undefined || (SPECIES_SHEET.test(sheet.label) && sheets.length > 1)
        ? []
        : [{ role: 'matrix', sheet, matrix }],
    );
    links = choose(possible, 'links', LINKS_SHEET);
  }
  const species = choose(
    tables('species').filter(
      (one) => one.sheet !== links?.sheet && (links === undefined || !isSeries(one.table)),
    ),
    'species',
    SPECIES_SHEET,
  );
  const properties = species?.table.keys.includes('node')
    ? choose(tables('properties'), 'properties', /^properties\b/)
    : undefined;
  const used = [species, links, properties].flatMap((one) => one?.sheet ?? []);
  return { species: species?.table, links, properties: properties?.table, used };
}

function choose<One extends Found>(
  candidates: readonly One[],
  part: string,
  usualName: RegExp,
): One | undefined {
  const keysOf = (one: Found): readonly string[] => (one.role === 'matrix' ? [] : one.table.keys);
  const preferences = [
    ({ sheet }: One) => sheet.hidden !== true,
    (one: One) => !TIME_KEYS.some((key) => keysOf(one).includes(key)),
    ({ sheet }: One) => usualName.test(sheet.label),
    (one: One) => one.role === 'species' && hasPreyLists(one),
  ];
  let fitting = candidates;
  for (const prefers of preferences) if (fitting.some(prefers)) fitting = fitting.filter(prefers);
  if (fitting.length <= 1) return fitting.at(0);
  throw new InputError(
    `Each of ${listOf(fitting.map(({ sheet }) => sheet.name))} could hold the ${part}. Keep one web to a folder or workbook, or name its tables "species" and "links".`,
  );
}

export function hasPreyLists({ table }: { readonly table: Table }): boolean {
  return PREY_LIST_KEYS.some((key) => table.keys.includes(key));
}

function namesRepeat(table: Table): boolean {
  const column =
    SPECIES_KEYS.map((key) => table.keys.indexOf(key)).find((found) => found >= 0) ?? -1;
  return new Set(table.rows.map((row) => table.text(row, column))).size < table.rows.length;
}

/** Observations that are kept beside the web name its species too. */
function isSeries(table: Table): boolean {
  const years = table.header.filter((title) => headedYear(title) !== undefined).length;
  if (years > 1 && 2 * years >= table.header.length) return !SPECIES_SHEET.test(table.label);
  return TIME_KEYS.some((key) => table.keys.includes(key)) && namesRepeat(table);
}

function roleOf(sheet: Sheet, matrix: Matrix | undefined, options: ReadOptions): Found | undefined {
  const as = (role: FoundTable['role'], table: Table | undefined): Found[] =>
    table ? [{ role, sheet, table }] : [];
  const list = findLinkList(sheet, options);
  const withPrey = Table.find(sheet, [SPECIES_KEYS, PREY_LIST_KEYS], options);
  const nameKeys = SPECIES_SHEET.test(sheet.label) ? NAME_KEYS : SPECIES_KEYS;
  const candidates: Found[] = [
    ...as('species', withPrey && !isRatherList(withPrey, list) ? withPrey : undefined),
    ...(matrix?.isCertain === true ? [{ role: 'matrix', sheet, matrix } as const] : []),
    ...as('list', list),
    ...as('properties', propertiesIn(sheet, options)),
    ...as(
      'species',
      withPrey || (matrix?.isCertain === true && matrix.preamble.length === 0)
        ? undefined
        : Table.find(sheet, [nameKeys], options),
    ),
  ];
  // Species may be called Prey and Predator, so the highest header counts, unless it is a lone title.
  const headerOf = (one: Found): Row =>
    one.role === 'matrix' ? one.matrix.header : one.table.headerRow;
  const topOf = (one: Found): number =>
    (one.role === 'matrix' ? sheet.rows[one.matrix.preamble.length] : headerOf(one)).number;
  const wide = candidates.filter((one) => headerOf(one).cells.slice(1).some(Boolean));
  return (wide.length > 0 ? wide : candidates).toSorted((a, b) => topOf(a) - topOf(b)).at(0);
}

/** A header with names, prey and predators: a list of links, or species that also list their predators. */
function isRatherList(withPrey: Table, list: Table | undefined): boolean {
  if (withPrey.keys.includes('webformat') || withPrey.headerRow !== list?.headerRow) return false;
  return (
    namesRepeat(withPrey) ||
    !withPrey.keys.some((key) => key === 'predators' || key === 'consumers')
  );
}

function propertiesIn(sheet: Sheet, options: ReadOptions): Table | undefined {
  const table = Table.find(sheet, [['title']], options);
  const listsSpecies = SPECIES_KEYS.some((key) => table?.keys.includes(key));
  return table === undefined || listsSpecies || table.rows.length > 2 ? undefined : table;
}

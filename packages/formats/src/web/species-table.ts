import { InputError, counted } from '@foodweb/core';
import { WEB_LIMITS } from '@foodweb/core/internal/web';
import type { Account } from '../account.ts';
import { NameMatcher } from '../table/names.ts';
import { isMissing } from '../table/numbers.ts';
import { type Row, WEB_SHEET } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { ID_KEYS, PREY_LIST_KEYS, SPECIES_KEYS } from '../table/vocabulary.ts';
import type { Cheddar } from './cheddar.ts';
import { type LinkEntry, type SpeciesEntry, type Titles, itemsOf } from './entry.ts';
import { readText } from './literal.ts';
import {
  LINK_PREFIX,
  type TraitColumn,
  type TraitStyle,
  refuseRepeats,
  traitColumns,
  traitsOf,
} from './trait-columns.ts';

export const TABLE_FORMAT = 1;
export const TITLE_KEYS = [
  'webformat',
  'webname',
  'websource',
  'webassumptions',
  'webbiomassunit',
  'webfirstyear',
];
export const ORDER_KEY = 'weblinkorder';
/** Graph tools have a label, or only a code, in place of a name. */
export const NAME_KEYS = [...SPECIES_KEYS, 'label', ...ID_KEYS];

export interface SpeciesTable {
  readonly titles: Titles;
  readonly species: readonly (SpeciesEntry & { readonly row: Row })[];
  /** The name that each code stands for, if there is a column of codes. */
  readonly codes: ReadonlyMap<string, string>;
  /** Undefined without a prey column. */
  readonly links?: readonly LinkEntry[];
}

/** Reads a row per species, a column per trait, and perhaps a column of prey. */
export function readSpeciesTable(
  table: Table,
  cheddar: Cheddar | undefined,
  style: TraitStyle,
  account: Account,
): SpeciesTable {
  if (table.rows.length > WEB_LIMITS.species)
    throw new InputError(`${table.name} has ${table.rows.length} species. ${WEB_SHEET.advice}`);
  const nameColumn = table.column(cheddar === undefined ? NAME_KEYS : ['node']);
  const [preyColumn, orderColumn] = [table.column(PREY_LIST_KEYS), table.column([ORDER_KEY])];
  const titleColumns = TITLE_KEYS.map((key) => table.column([key]));
  const [format, name, source, assumptions, biomassUnit, firstYear] = titleColumns.map((column) =>
    onlyValue(table, column),
  );
  if (format !== undefined && !new RegExp(`^${TABLE_FORMAT}(?:[.,]0+)?$`).test(format))
    throw new InputError(
      `${table.name} has format ${format}, but this foodweb reads format ${TABLE_FORMAT}.`,
    );
  const text = (cell: string): string => (style.isExact ? readText(cell) : cell);
  if (biomassUnit !== undefined) style.biomassUnit = text(biomassUnit);
  account.readColumn(table, nameColumn, 'the names', '');
  account.readColumn(table, preyColumn, 'the prey of each species', '');
  account.readColumn(table, orderColumn, 'the order of the links');
  for (const column of titleColumns)
    account.readColumn(table, column, 'a fact about the whole web');
  cheddar?.columns.forEach((column, k) =>
    account.readColumn(table, column, ['bodyMass', 'density, which gives biomass'][k]),
  );

  const others = table.otherColumns(
    nameColumn,
    preyColumn,
    orderColumn,
    ...titleColumns,
    ...(cheddar?.columns ?? []),
  );
  const isOfLinks = (column: number): boolean =>
    preyColumn >= 0 && LINK_PREFIX.test(table.titles[column]);
  const columns = traitColumns(
    table,
    others.filter((column) => !isOfLinks(column)),
    'species',
    style,
    account,
  );
  refuseRepeats(table, columns, ['name']);
  const species = table.rows.map((row): SpeciesTable['species'][number] => {
    const traits = traitsOf(columns, row);
    return {
      row,
      name: text(table.text(row, nameColumn)),
      traits: cheddar?.complete(row, traits) ?? traits,
      locate: (field) =>
        table.locate(
          row,
          columns.find(({ trait }) => trait === field)?.column ??
            cheddar?.columnOf(field) ??
            nameColumn,
        ),
    };
  });
  const linkColumns = traitColumns(table, others.filter(isOfLinks), 'links', style, account, true);
  account.table(table, 'a table of species');
  return {
    codes: codesOf(table, species),
    titles: cheddar?.titles ?? {
      name: name === undefined ? undefined : text(name),
      source: source === undefined ? undefined : text(source),
      firstYear: firstYear === undefined ? undefined : Number(firstYear.replace(',', '.')),
      assumptions: assumptions === undefined ? undefined : itemsOf(assumptions).map(text),
    },
    species,
    links: preyColumn < 0 ? undefined : readPreyLists(table, species, linkColumns, style.isExact),
  };
}

/** Codes that repeat stand for nothing. */
function codesOf(table: Table, species: readonly SpeciesEntry[]): Map<string, string> {
  const column = ID_KEYS.map((key) => table.keys.indexOf(key)).find((found) => found >= 0) ?? -1;
  const coded = table.rows
    .map((row, s) => [table.text(row, column), species[s].name] as const)
    .filter(([code]) => code !== '');
  const codes = new Map(coded);
  return codes.size === coded.length ? codes : new Map();
}

/** What a column says of the whole web. It may stand in any row, since rows get sorted. */
function onlyValue(table: Table, column: number): string | undefined {
  const [first, ...later] = table.rows.filter((row) => table.text(row, column) !== '');
  const clash = later.find((row) => table.text(row, column) !== table.text(first, column));
  if (clash !== undefined)
    table.complain(clash, column, `row ${first.number} gives another value.`);
  return first === undefined ? undefined : table.text(first, column);
}

/** Columns such as link.flow list a value for each prey, in the same order. */
function readPreyLists(
  table: Table,
  species: readonly SpeciesEntry[],
  columns: readonly TraitColumn[],
  exact: boolean,
): LinkEntry[] {
  const [preyColumn, orderColumn] = [table.column(PREY_LIST_KEYS), table.column([ORDER_KEY])];
  const names = new Set(species.map(({ name }) => name));
  refuseRepeats(table, columns, ['prey', 'predator']);
  const valuesIn = (row: Row, column: number, count: number): string[] => {
    const cell = table.text(row, column);
    const items = isMissing(cell) ? [] : itemsOf(cell);
    if (items.length > 0 && items.length !== count)
      table.complain(row, column, `it lists ${counted(items.length, 'value')} for ${count} prey.`);
    return items;
  };

  const matcher = new NameMatcher([...names]);
  const exactPrey = (cell: string): string[] =>
    isMissing(cell) && !names.has(cell) ? [] : itemsOf(cell).filter((item) => item !== '');
  const typedPrey = (cell: string): string[] => {
    if (cell !== '' && matcher.find(cell) !== undefined && (names.has(cell) || !isMissing(cell)))
      return [cell];
    if (/^none$/i.test(cell)) return [];
    // People also list with commas or semicolons, which may as well be a part of a name.
    const parts = cell.split(/\s*[;,]\s*/).filter(Boolean);
    return parts.length > 1 && parts.every((part) => matcher.find(part) !== undefined)
      ? parts
      : exactPrey(cell);
  };

  let count = 0;
  const links = table.rows.flatMap((row, s) => {
    const cell = table.text(row, preyColumn);
    const prey = exact ? exactPrey(cell) : typedPrey(cell);
    if ((count += prey.length) > WEB_LIMITS.links)
      throw new InputError(
        `${table.name} has more than ${WEB_LIMITS.links} links. ${WEB_SHEET.advice}`,
      );
    const values = columns.map(({ column }) => valuesIn(row, column, prey.length));
    const order = valuesIn(row, orderColumn, prey.length);
    return prey.map((item, k) => ({
      order: table.number(row, orderColumn, order[k] ?? '') ?? Number.MAX_VALUE,
      prey: exact ? readText(item) : item,
      predator: species[s].name,
      traits: Object.fromEntries(
        columns.map((column, c) => [column.trait, column.read(row, values[c][k] ?? '')]),
      ),
      locate: (field?: string) =>
        table.locate(row, columns.find(({ trait }) => trait === field)?.column ?? preyColumn),
    }));
  });
  return links.toSorted((a, b) => a.order - b.order);
}

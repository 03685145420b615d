import { InputError, counted } from '@foodweb/core';
import { WEB_LIMITS } from '@foodweb/core/internal/web';
import { SPECIES_KEYS } from '../table/vocabulary.ts';
import { isMissing } from '../table/numbers.ts';
import { type Row, WEB_SHEET } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import type { Cheddar } from './cheddar.ts';
import { type LinkEntry, type SpeciesEntry, type Titles, itemsOf } from './entry.ts';
import { readText } from './literal.ts';
import { LINK_PREFIX, refuseRepeats, traitColumn, traitsOf } from './trait-columns.ts';

export const TABLE_FORMAT = 1;
export const PREY_LIST_KEYS = ['prey', 'preys', 'eats'];
export const TITLE_KEYS = [
  'webformat',
  'webname',
  'websource',
  'webassumptions',
  'webbiomassunit',
  'webfirstyear',
];
export const ORDER_KEY = 'weblinkorder';

export interface SpeciesTable {
  readonly titles: Titles;
  readonly species: readonly SpeciesEntry[];
  /** Undefined without a prey column. */
  readonly links?: readonly LinkEntry[];
}

/** Reads a row per species, a column per trait, and perhaps a column of prey. */
export function readSpeciesTable(table: Table, cheddar?: Cheddar): SpeciesTable {
  if (table.rows.length > WEB_LIMITS.species)
    throw new InputError(`${table.name} has ${table.rows.length} species. ${WEB_SHEET.advice}`);
  const nameColumn = table.column(cheddar === undefined ? SPECIES_KEYS : ['node']);
  const [preyColumn, orderColumn] = [table.column(PREY_LIST_KEYS), table.column([ORDER_KEY])];
  const titleColumns = TITLE_KEYS.map((key) => table.column([key]));
  const [format, name, source, assumptions, biomassUnit, firstYear] = titleColumns.map((column) =>
    onlyValue(table, column),
  );
  if (format !== undefined && !new RegExp(`^${TABLE_FORMAT}(?:[.,]0+)?$`).test(format))
    throw new InputError(
      `${table.name} has format ${format}, but this foodweb reads format ${TABLE_FORMAT}.`,
    );
  const exact = format !== undefined;
  const text = (cell: string): string => (exact ? readText(cell) : cell);

  const others = table.otherColumns(
    nameColumn,
    preyColumn,
    orderColumn,
    ...titleColumns,
    ...(cheddar?.columns ?? []),
  );
  const isOfLinks = (column: number): boolean =>
    preyColumn >= 0 && LINK_PREFIX.test(table.header[column]);
  const columns = others
    .filter((column) => !isOfLinks(column))
    .map((column) => traitColumn(table, column, exact));
  refuseRepeats(table, columns, ['name']);
  const species = table.rows.map((row): SpeciesEntry => {
    const traits = traitsOf(columns, row);
    return {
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
  return {
    titles: cheddar?.titles ?? {
      name: name === undefined ? undefined : text(name),
      source: source === undefined ? undefined : text(source),
      biomassUnit: biomassUnit === undefined ? undefined : text(biomassUnit),
      firstYear: firstYear === undefined ? undefined : Number(firstYear.replace(',', '.')),
      assumptions: assumptions === undefined ? undefined : itemsOf(assumptions).map(text),
    },
    species,
    links:
      preyColumn < 0 ? undefined : readPreyLists(table, species, others.filter(isOfLinks), exact),
  };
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
  linkColumns: readonly number[],
  exact: boolean,
): LinkEntry[] {
  const [preyColumn, orderColumn] = [table.column(PREY_LIST_KEYS), table.column([ORDER_KEY])];
  const names = new Set(species.map(({ name }) => name));
  const columns = linkColumns.map((column) =>
    traitColumn(table, column, exact, table.header[column].replace(LINK_PREFIX, ''), () =>
      table.rows.flatMap((row) => itemsOf(table.text(row, column))),
    ),
  );
  refuseRepeats(table, columns, ['prey', 'predator']);
  const valuesIn = (row: Row, column: number, count: number): string[] => {
    const cell = table.text(row, column);
    const items = isMissing(cell) ? [] : itemsOf(cell);
    if (items.length > 0 && items.length !== count)
      table.complain(row, column, `it lists ${counted(items.length, 'value')} for ${count} prey.`);
    return items;
  };

  let count = 0;
  const links = table.rows.flatMap((row, s) => {
    const cell = table.text(row, preyColumn);
    const listed = !exact && names.has(cell) ? [cell] : itemsOf(cell).filter((item) => item !== '');
    const prey = isMissing(cell) && !names.has(cell) ? [] : listed;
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

import type { CanComponent, CanFlux, CanParameter } from '@foodweb/core';
import { CAN_PARAMETERS } from '@foodweb/core/internal/can';
import { isNearMiss } from '@foodweb/core/internal/validation';
import type { Account } from '../account.ts';
import { keyOf } from '../table/headers.ts';
import type { Row } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { type CanTables, allRows, flagOf, readFlag } from './sheets.ts';
import { closeTable } from './notes.ts';

/** Our own column, for a name that formulas could not hold. No note is likely to have this header. */
export const LABEL_COLUMN = 'Name in results';
const INSIDE_KEYS = ['inside', 'inout'];
const OLD_SIDES = new Map([
  ['in', true],
  ['out', false],
]);

export function readComponents(tables: CanTables, account: Account): CanComponent[] | undefined {
  const table = tables.open('components', [['component'], INSIDE_KEYS]);
  if (table === undefined) return undefined;
  const nameColumn = table.column(['component']);
  const insideColumn = table.column(INSIDE_KEYS);
  const labelColumn = table.column([keyOf(LABEL_COLUMN)]);
  const columns = CAN_PARAMETERS.map(({ name }) => table.column([keyOf(name)]));
  account.readColumn(table, nameColumn, 'names');
  account.readColumn(table, insideColumn, 'whether its biomass is modelled');
  account.readColumn(table, labelColumn, 'names in results');
  const others = table.otherColumns(nameColumn, insideColumn, labelColumn, ...columns);
  CAN_PARAMETERS.forEach(({ name, trait }, k) => {
    account.readColumn(table, columns[k], trait);
    // A misspelt column would pass for a note, and its limit would be lost.
    const near = others.find((column) => isNearMiss(table.keys[column], keyOf(name)));
    if (columns[k] < 0 && near !== undefined)
      table.complain(table.headerRow, near, `there is no such parameter. Did you mean "${name}"?`);
  });
  closeTable(account, table, 'components');

  return namedRows(table, table.rows, nameColumn, [insideColumn, ...columns]).map((row) => {
    const parameters: Partial<Record<CanParameter, number>> = {};
    CAN_PARAMETERS.forEach(({ name }, k) => {
      const value = table.number(row, columns[k]);
      if (value !== undefined) parameters[name] = value;
    });
    const side = OLD_SIDES.get(table.text(row, insideColumn).toLowerCase());
    const label = table.text(row, labelColumn);
    return {
      name: table.text(row, nameColumn),
      ...(label !== '' && { label }),
      inside: side ?? requiredFlag(table, row, insideColumn),
      parameters,
      place: table.locate(row),
    };
  });
}

export function readFluxes(
  tables: CanTables,
  account: Account,
): { fluxes: CanFlux[]; tags: string[] } | undefined {
  const keys = ['flux', 'from', 'to', 'trophic'];
  const table = tables.open(
    'fluxes',
    keys.map((key) => [key]),
  );
  if (table === undefined) return undefined;
  const columns = keys.map((key) => table.column([key]));
  const [name, from, to, trophic] = columns;
  const rows = namedRows(table, allRows(table), name, columns);
  const tagColumns = table.otherColumns(...columns).filter((column) => {
    const cells = rows.map((row) => table.text(row, column)).filter((cell) => cell !== '');
    return cells.length > 0 && cells.every((cell) => flagOf(cell) !== undefined);
  });
  ['names', 'sources', 'destinations', 'whether it is feeding'].forEach((meaning, k) =>
    account.readColumn(table, columns[k], meaning),
  );
  for (const column of tagColumns) account.readColumn(table, column, 'a tag');
  closeTable(account, table, 'fluxes');

  const fluxes = rows.map((row) => {
    const tags = tagColumns
      .filter((column) => flagOf(table.text(row, column)) === true)
      .map((column) => table.header[column]);
    return {
      name: table.text(row, name),
      from: table.text(row, from),
      to: table.text(row, to),
      trophic: requiredFlag(table, row, trophic),
      ...(tags.length > 0 && { tags }),
      place: table.locate(row),
    };
  });
  return { fluxes, tags: tagColumns.map((column) => table.header[column]) };
}

/** A row with no name is a note, unless it has something in one of the `columns`. */
export function namedRows(
  table: Table,
  rows: readonly Row[],
  nameColumn: number,
  columns: readonly number[],
): Row[] {
  return rows.filter((row) => {
    if (table.text(row, nameColumn) !== '') return true;
    if (columns.some((column) => table.text(row, column) !== ''))
      table.complain(row, nameColumn, 'it is blank, but the row is not.');
    return false;
  });
}

function requiredFlag(table: Table, row: Row, column: number): boolean {
  if (table.text(row, column) === '') table.complain(row, column, 'it must be 0 or 1, not blank.');
  return readFlag(table, row, column) ?? false;
}

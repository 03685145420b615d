import { InputError, listOf } from '@foodweb/core';
import { FATE_ROUNDING, WEB_LIMITS } from '@foodweb/core/internal/web';
import { type Row, WEB_SHEET } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { checkUnits } from '../table/units.ts';

/** The label of a margin that adds up the rest. */
export const SUM_LABEL = /^(?:sum|total(?: ?(?:catch|landings|discards))?|\(?1 ?[-−] ?sum\)?)$/i;

export function share(table: Table, row: Row, column: number): number | undefined {
  const value = table.amount(row, column);
  if (value === undefined || value <= 1) return value;
  table.complain(row, column, `it must be a share from 0 to 1, not ${value}.`);
  return undefined;
}

/** In Ecopath's catches, a blank is 0. */
export function catchOf(table: Table, row: Row, column: number, group: string): number {
  const value = table.number(row, column) ?? 0;
  if (value >= 0) return value;
  table.complain(row, column, `the catch of ${group} must be 0 or more, not ${value}.`);
  return 0;
}

/** Where a row's detritus goes. `pools` gives the column of each pool, by its position among the groups. */
export function fateOf(
  table: Table,
  row: Row,
  pools: ReadonlyMap<number, number>,
): Map<number, number> {
  const fate = new Map([...pools].map(([pool, column]) => [pool, share(table, row, column) ?? 0]));
  const sum = [...fate.values()].reduce((a, b) => a + b, 0);
  if (sum > 1 + FATE_ROUNDING)
    table.complain(row, -1, `its detritus fates add up to ${sum}, above 1.`);
  return fate;
}

export function refuseManyGroups(source: string, count: number): void {
  if (count > WEB_LIMITS.species)
    throw new InputError(`${source} has ${count} groups. ${WEB_SHEET.advice}`);
}

/** A column of −1 is absent. */
export function checkAllUnits(table: Table, columns: readonly number[]): void {
  for (const column of columns) if (column >= 0) checkUnits(table, column);
}

/** The one table of its kind, if there is any. */
export function atMostOne(tables: readonly Table[], kind: string): Table | undefined {
  if (tables.length <= 1) return tables.at(0);
  throw new InputError(
    `There is more than one ${kind}: ${listOf(tables.map(({ name }) => name))}. Keep one model to a folder or workbook.`,
  );
}

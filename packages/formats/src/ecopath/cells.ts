import { InputError, listOf } from '@foodweb/core';
import { FATE_ROUNDING, WEB_LIMITS } from '@foodweb/core/internal/web';
import type { ReadOptions } from '../source.ts';
import { type Row, WEB_SHEET } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { checkUnits } from '../table/units.ts';
import { SUM_LABEL } from '../table/vocabulary.ts';

export function share(table: Table, row: Row, column: number): number | undefined {
  const value = table.amount(row, column);
  if (value === undefined || value <= 1) return value;
  table.complain(row, column, `it must be a share from 0 to 1, not ${value}.`);
  return undefined;
}

/** Papers often print diets in per cent, and then each adds up to about 100. */
export function convertPercentDiets(
  table: Table,
  nameColumn: number,
  columns: readonly number[],
  { warn }: ReadOptions,
): void {
  const rows = table.rows.filter((row) => !SUM_LABEL.test(table.text(row, nameColumn)));
  let isAny = false;
  for (const column of columns) {
    const sum = rows.reduce((total, row) => total + (table.parse(table.text(row, column)) ?? 0), 0);
    if (sum > 0 && Math.abs(sum - 100) > 5) return;
    isAny ||= sum > 0;
  }
  if (!isAny) return;
  for (const column of columns) table.conversions.set(column, { factor: 0.01, unit: 'shares' });
  warn?.(`The diets of ${table.name} add up to 100, so they were read as per cent.`);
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

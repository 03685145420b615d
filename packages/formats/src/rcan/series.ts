import type { CanSeries } from '@foodweb/core';
import type { Account } from '../account.ts';
import { isMissing, looksNumeric } from '../table/numbers.ts';

import { namedRows } from './network.ts';
import { closeTable } from './notes.ts';
import type { CanTables } from './sheets.ts';

export function readSeries(
  tables: CanTables,
  account: Account,
): { years: number[]; series: CanSeries[] } | undefined {
  const table = tables.open('series', [['year']]);
  if (table === undefined) return undefined;
  const yearColumn = table.column(['year']);
  // A column with words and no number is a note.
  const columns = table.otherColumns(yearColumn).filter((column) => {
    const cells = table.rows
      .map((row) => table.text(row, column))
      .filter((cell) => !isMissing(cell));
    return cells.length === 0 || cells.some((cell) => looksNumeric(cell) || /^[=#]/.test(cell));
  });
  account.readColumn(table, yearColumn, "the model's years");
  for (const column of columns) account.readColumn(table, column, 'a series');
  closeTable(account, table, 'series');

  const rows = namedRows(table, table.rows, yearColumn, columns);
  const stated = rows.map((row) => table.number(row, yearColumn));
  stated.forEach((year, k) => {
    const before = stated[k - 1];
    const text = table.text(rows[k], yearColumn);
    if (year === undefined ? isMissing(text) : !Number.isInteger(year))
      table.complain(rows[k], yearColumn, `"${text}" is not a whole year.`);
    else if (year !== undefined && before !== undefined && year !== before + 1)
      table.complain(
        rows[k],
        yearColumn,
        `${year} follows ${before}, but the years must be consecutive.`,
      );
  });
  // After a complaint, these stand in, so that the formulas can still be checked.
  const first = Math.round(stated.at(0) ?? 0);
  return {
    years: rows.map((_, k) => first + k),
    series: columns.map((column) => ({
      name: table.header[column],
      values: rows.map((row) => table.number(row, column) ?? null),
      place: table.locate(table.headerRow),
    })),
  };
}

// EwE and R number the rows of a table in a column that has no header.
import type { ReadOptions } from '../source.ts';
import type { Sheet } from '../table/sheet.ts';
import { type Table, headerPosition } from '../table/table.ts';
import { ID_KEYS } from '../table/vocabulary.ts';

const NUMBER_KEYS = ['', '#', 'nr', 'x', ...ID_KEYS];

function areRowNumbers(cells: readonly string[]): boolean {
  return cells.length > 0 && cells.every((cell) => /^[1-9]\d*(?:[.,]0+)?$/.test(cell));
}

/** The column of the groups' numbers, or −1. */
export function numberColumn(table: Table, nameColumn: number): number {
  const cellsOf = (column: number): string[] =>
    table.rows.map((row) => table.text(row, column)).filter(Boolean);
  const isIgnored = (column: number): boolean =>
    table.titles[column] === '' && table.header[column] !== '';
  const headed = table.keys.findIndex((key, column) => {
    if (column === nameColumn || !NUMBER_KEYS.includes(key) || isIgnored(column)) return false;
    const cells = cellsOf(column);
    if (key === '') return areRowNumbers(cells.slice(0, 2));
    // A predator or a pool may be called X, and its shares may be 1.
    return cells.length > 1 && areRowNumbers(cells) && new Set(cells).size === cells.length;
  });
  if (headed >= 0) return headed;
  const before = cellsOf(nameColumn - 1);
  return before.length > 1 && before.every((cell, k) => cell === String(k + 1))
    ? nameColumn - 1
    : -1;
}

/** Gives that column a header if it was moved from the first place, where it would look like stray cells. */
export function withNumbersHeaded(
  sheet: Sheet,
  nameKeys: readonly string[],
  options: ReadOptions,
): Sheet {
  const position = headerPosition(sheet, [nameKeys], options);
  if (position < 0) return sheet;
  const header = sheet.rows[position];
  const below = sheet.rows.slice(position + 1);
  const width = Math.max(header.cells.length, below.at(0)?.cells.length ?? 0);
  const cells = Array.from({ length: width }, (_, column) => header.cells[column] ?? '');
  // A short header over numbered rows is R's own way, which tables know.
  if (width > header.cells.length && below[0].cells[0] === '1') return sheet;
  const moved = cells.findIndex((title, column) => {
    if (column === 0 || title !== '') return false;
    const numbers = below.map((row) => row.cells[column] ?? '').filter(Boolean);
    return numbers.length > 1 && areRowNumbers(numbers) && new Set(numbers).size === numbers.length;
  });
  if (moved < 0) return sheet;
  return {
    ...sheet,
    rows: sheet.rows.with(position, { ...header, cells: cells.with(moved, '#') }),
  };
}

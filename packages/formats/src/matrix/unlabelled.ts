// Matrices that lack the labels of one side, or of both.
import { keyOf } from '../table/headers.ts';
import type { Row } from '../table/sheet.ts';
import { isValue, widthOf, withLabel } from './cells.ts';
import { LIST_KEYS } from './fold-labels.ts';
import type { Grid, Matrix } from './layout.ts';

type Labelled = Omit<Matrix, 'sheet'>;

/** The matrix with the labels that it lacks: those of the other side if it is square, and else numbers. */
export function withMissingLabels(grid: Grid): Labelled | undefined {
  const { header, body, preamble } = grid;
  if (header.cells[0] === '' || !body[0].cells.slice(1).every(isValue)) return undefined;
  // Rows of values that follow others are no matrix of their own.
  if (
    preamble.some(
      (row) =>
        widthOf(row) > 1 &&
        row.cells.slice(1).every(isValue) &&
        row.cells.length === header.cells.length,
    )
  )
    return undefined;
  const hasValuesAcross = header.cells.slice(1).every(isValue);
  const hasValuesDown = body.every(({ cells }) => isValue(cells[0]));
  if (!hasValuesDown) return hasValuesAcross ? namedDown(grid) : undefined;
  return hasValuesAcross && isValue(header.cells[0]) ? unnamed(grid) : namedAcross(grid);
}

function numbered(side: string, count: number): string[] {
  return Array.from({ length: count }, (_, k) => `${side} ${k + 1}`.trim());
}

function labelled(
  grid: Grid,
  rows: readonly Row[],
  down: readonly string[],
  across: readonly string[],
): Grid {
  return {
    ...grid,
    header: { number: grid.header.number, cells: ['', ...across] },
    body: rows.map((row, k) => withLabel(row, down[k])),
  };
}

function widestOf(rows: readonly Row[]): number {
  return rows.reduce((widest, row) => Math.max(widest, widthOf(row)), 0);
}

/** Blank cells may end every row, and then still count. */
function hasWidth(rows: readonly Row[], width: number): boolean {
  return widestOf(rows) === width || rows.every(({ cells }) => cells.length === width);
}

function rises(cells: readonly string[]): boolean {
  return (
    cells.length >= 2 &&
    cells.every((cell, k) => /^\d+$/.test(cell) && Number(cell) > Number(cells[k - 1] ?? 0))
  );
}

function unnamed(grid: Grid): Labelled | undefined {
  const { header, body, preamble } = grid;
  // As in ECOWeB, the first row and column may hold the species' numbers.
  const down = body.map(({ cells }) => cells[0]);
  if (header.cells[0] === '0' && rises(header.cells.slice(1, widthOf(header))) && rises(down))
    return undefined;
  const rows = [header, ...body];
  if (hasWidth(rows, rows.length)) {
    const names = numbered('', rows.length);
    return { ...labelled(grid, rows, names, names), isCertain: true };
  }
  const width = widestOf(rows);
  // Two or three columns of numbers are more likely a list of links that lacks its header.
  const isLikeList =
    width <= 3 && body.some(({ cells }) => Number(cells[0]) > 1 && Number(cells[1]) > 1);
  if (isLikeList || preamble.some((row) => widthOf(row) >= width)) return undefined;
  return {
    ...labelled(grid, rows, numbered('row', rows.length), numbered('column', width)),
    isCertain: false,
  };
}

function namedAcross(grid: Grid): Labelled | undefined {
  const { header, body } = grid;
  const names = header.cells.slice(0, widthOf(header));
  const isOtherTable =
    names.every((name) => LIST_KEYS.has(keyOf(name))) ||
    names.some((name) => /^(?:biomass|flow|losses)$/i.test(name));
  if (isOtherTable || names.some(isValue) || !hasWidth(body, names.length)) return undefined;
  if (names.length === body.length)
    return { ...labelled(grid, body, names, names), isCertain: true };
  // Numbers that never repeat are the labels of the rows.
  const first = body.map(({ cells }) => cells[0]);
  if (new Set(first).size === first.length && !first.includes('0')) return undefined;
  return { ...labelled(grid, body, numbered('row', body.length), names), isCertain: false };
}

function namedDown(grid: Grid): Labelled | undefined {
  const { header, body, preamble } = grid;
  const named = [header, ...body];
  const rows = named.map(({ number, cells, values }) => ({
    number,
    cells: cells.slice(1),
    values: values?.slice(1),
  }));
  const names = named.map(({ cells }) => cells[0]);
  const first = rows[0].cells.filter(Boolean);
  const isHeader = rises(first.slice(0, 3)) || preamble.some((row) => widthOf(row) > 1);
  if (isHeader || first.length < 2 || !rows.every(({ cells }) => cells.every(isValue)))
    return undefined;
  if (hasWidth(rows, rows.length))
    return { ...labelled(grid, rows, names, names), isCertain: false };
  // With other numbers, it may be a table of species that lacks its header.
  if (!rows.every(({ cells }) => cells.every((cell) => /^[01]?$/.test(cell)))) return undefined;
  return { ...labelled(grid, rows, names, numbered('column', widestOf(rows))), isCertain: false };
}

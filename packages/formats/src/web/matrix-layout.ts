import type { ReadOptions } from '../source.ts';
import { NameMatcher } from '../table/names.ts';
import { isMissing } from '../table/numbers.ts';
import { DEEPEST_HEADER, type Row, type Sheet } from '../table/sheet.ts';
import { Table, looksNumeric } from '../table/table.ts';
import { traitNamed } from './trait-columns.ts';

export const PREY_WORD = /prey|resource/i;
export const PREDATOR_WORD = /predator|consumer/i;

/** A matrix, as a table whose first column holds the labels of its rows. Undefined if the sheet is none. */
export function findMatrix(sheet: Sheet, options: ReadOptions): Table | undefined {
  const rows = withoutMargin(sheet.rows);
  const labels = new NameMatcher(rows.map(({ cells }) => cells[0]).filter(Boolean));
  for (let position = 0; position < Math.min(DEEPEST_HEADER, rows.length - 1); position++) {
    const laidOut = labelled(rows.slice(position), labels);
    if (laidOut !== undefined) return new Table({ ...sheet, rows: laidOut }, 0, options);
  }
  return undefined;
}

function withoutMargin(rows: readonly Row[]): readonly Row[] {
  const margin = Math.min(...rows.map(({ cells }) => cells.findIndex(Boolean)));
  if (margin === 0) return rows;
  return rows.map(({ number, cells, values }) => ({
    number,
    cells: cells.slice(margin),
    values: values?.slice(margin),
  }));
}

function withLabel({ number, cells, values }: Row, label: string): Row {
  return { number, cells: [label, ...cells], values: values && [undefined, ...values] };
}

/** A mark that stands for a link, in a matrix that was typed. */
export function isTick(cell: string): boolean {
  return /^[x×✓✔]$/i.test(cell);
}

function isValue(cell: string): boolean {
  return isMissing(cell) || isTick(cell) || looksNumeric(cell);
}

/** The rows with a header and a label each, if the first of them starts a matrix. */
function labelled(rows: readonly Row[], labels: NameMatcher): readonly Row[] | undefined {
  const [first, ...body] = rows;
  const [corner, ...rest] = first.cells;
  const titles = rest.filter(Boolean);
  if (titles.length === 0) return undefined;
  const isSquare = (square: readonly Row[]): boolean =>
    square.every(({ cells }) => cells.length === square.length && isValue(cells[0]));
  if (
    isSquare(rows) &&
    corner !== '' &&
    first.cells.every(isValue) &&
    body[0].cells.every(isValue)
  ) {
    const numbers = rows.map((_, k) => String(k + 1));
    return [
      { number: first.number, cells: ['', ...numbers] },
      ...rows.map((row, k) => withLabel(row, numbers[k])),
    ];
  }
  if (
    titles.some(
      (title) => traitNamed(title) !== title || /^(?:biomass|flow|losses)$/.test(title),
    ) &&
    labels.findHeader(titles[0]) === undefined
  )
    return undefined;
  const values = body[0].cells.slice(1);
  // One slip in the first row must not hide the matrix, and is reported when it is read.
  const namesBoth = PREY_WORD.test(corner) && PREDATOR_WORD.test(corner) && corner.length < 40;
  if (values.filter((cell) => !isValue(cell)).length > Number(values.length > (namesBoth ? 1 : 2)))
    return undefined;
  if (
    body.length === first.cells.length &&
    isSquare(body) &&
    !first.cells.some(isValue) &&
    labels.findHeader(titles[0]) === undefined
  )
    return [withLabel(first, ''), ...body.map((row, k) => withLabel(row, first.cells[k]))];

  const shared = titles.filter((title) => labels.findHeader(title) !== undefined).length;
  const isDeclared =
    namesBoth ||
    (/^(?:prey|resource|predator|consumer)s?$/i.test(corner) &&
      !titles.some((title) => PREY_WORD.test(title) || PREDATOR_WORD.test(title)));
  const isHeader = corner === '' || !titles.every(isValue) || /^(?:species|name|id)$/i.test(corner);
  if (
    !isDeclared &&
    (!isHeader || shared === 0 || 2 * shared < Math.min(titles.length, body.length) - 1)
  )
    return undefined;
  // R's write.table leaves out the corner.
  const lacksCorner =
    corner !== '' &&
    !isDeclared &&
    body.every(({ cells }) => cells.length === first.cells.length + 1);
  return lacksCorner ? [withLabel(first, ''), ...body] : rows;
}

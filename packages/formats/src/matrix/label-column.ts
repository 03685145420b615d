// Brings the names of a matrix's rows into its first column.
import { DEEPEST_HEADER, type Row } from '../table/sheet.ts';
import { isValue, widthOf, withLabel } from './cells.ts';
import { namesBoth } from './corner.ts';
import type { Grid } from './layout.ts';

const SIDE_LABEL = /^(?:prey|resource|predator|consumer)s?(?: (?:species|groups?|items?|taxa))?$/i;

export function withoutIndent(rows: readonly Row[]): readonly Row[] {
  const indent = Math.min(...rows.map(({ cells }) => cells.findIndex(Boolean)));
  if (indent === 0) return rows;
  return rows.map(({ number, cells, values }) => ({
    number,
    cells: cells.slice(indent),
    values: values?.slice(indent),
  }));
}

/** The names of the rows may stand in the last column, under the corner. */
export function withLabelsFirst(rows: readonly Row[]): readonly Row[] {
  const top = rows.slice(0, DEEPEST_HEADER).findIndex((row) => widthOf(row) > 1);
  if (top < 0 || top === rows.length - 1) return rows;
  const body = rows.slice(top + 1);
  const last = body[0].cells.length - 1;
  const corner = rows[top].cells[last] ?? '';
  const isLast =
    (corner === ''
      ? widthOf(rows[top]) === last && rows[top].cells[0] !== ''
      : namesBoth(corner)) &&
    !isValue(rows[top].cells[0]) &&
    body.every(({ cells }) => !isValue(cells[last] ?? '') && cells.slice(0, last).every(isValue));
  if (!isLast) return rows;
  return rows.map((row, k) =>
    k < top ? row : withLabel({ ...row, cells: row.cells.slice(0, last) }, row.cells[last] ?? ''),
  );
}

/** One word such as "Prey" may stand beside all the names. It says what a corner would. */
export function withoutSideLabel(grid: Grid): Grid {
  const { header, body } = grid;
  const labels = new Set(body.map(({ cells }) => cells[0]).filter(Boolean));
  const [label = ''] = labels;
  const isBeside =
    labels.size === 1 &&
    SIDE_LABEL.test(label) &&
    header.cells[0] === '' &&
    body.every(({ cells }) => !isValue(cells[1] ?? ''));
  if (!isBeside) return grid;
  return {
    ...grid,
    header: withLabel(header, label, 2),
    body: body.map((row) => withLabel(row, row.cells[1], 2)),
  };
}

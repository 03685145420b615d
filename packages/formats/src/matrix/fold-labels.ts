// Published matrices may label a species by several cells: a number, a genus and a species, a guild.
import { keyOf } from '../table/headers.ts';
import { NameMatcher } from '../table/names.ts';
import type { Row } from '../table/sheet.ts';
import { ID_KEYS, PREDATOR_KEYS, PREY_KEYS, PREY_LIST_KEYS } from '../table/vocabulary.ts';
import { isCount, isValue, widthOf, withLabel } from './cells.ts';
import { PREDATOR_WORD, PREY_WORD } from './corner.ts';
import type { Grid, Omission } from './layout.ts';

const MOST_LABELS = 4;
export const LIST_KEYS = new Set([
  ...PREY_KEYS,
  ...PREDATOR_KEYS,
  ...PREY_LIST_KEYS,
  'from',
  'to',
  'source',
  'target',
]);

/** One way to name the rows or the columns, and the lines of labels that it uses. */
interface Naming {
  readonly names: readonly string[];
  readonly lines: readonly number[];
}

/** The same matrix with one label for each row and column. */
export function foldLabels(grid: Grid): Grid {
  const { textColumns, countColumn, width } = labelColumnsOf(grid);
  const { header } = grid;
  const firstCells = grid.body[0].cells;
  const isCountRow =
    grid.body.length > 1 &&
    headsCount(firstCells[width - 1] ?? '') &&
    isCount(firstCells.slice(width, widthOf(header)));
  const body = isCountRow ? grid.body.slice(1) : grid.body;
  const headers = [...upperHeaders(grid, width), header];

  const downs = namings(textColumns.map((column) => body.map(({ cells }) => cells[column] ?? '')));
  const acrosses = namings(
    headers.map(({ cells }) => header.cells.slice(width).map((_, k) => cells[width + k] ?? '')),
  );
  const { down, across } = bestPair(downs, acrosses);
  const numbers =
    countColumn === undefined ? undefined : body.map(({ cells }) => cells[countColumn] ?? '');
  // Numbers under a row of names count the columns, and do not refer to the rows.
  const isUnderNames = grid.preamble.slice(-1).some((row) => labelsColumns(row, header, width));
  const numbered = isUnderNames ? undefined : namesOfNumbers(across.names, down.names, numbers);
  if (width === 1 && numbered === undefined && countsItsRows(grid)) return namedAsColumns(grid);
  if (width === 1 && headers.length === 1 && !isCountRow && numbered === undefined) return grid;

  const columnPart = (column: number): Omission['part'] => ({
    kind: 'column',
    label: header.cells[column] || `column ${column + 1}`,
  });
  const rowPart = ({ cells }: Row): Omission['part'] => ({
    kind: 'row',
    label: cells.find(Boolean) ?? '',
  });
  const omitted: Omission[] = [
    ...textColumns
      .filter((_, k) => !down.lines.includes(k))
      .map((column) => ({ part: columnPart(column), reason: 'further labels' })),
    ...headers
      .filter((_, k) => !across.lines.includes(k))
      .map((row) => ({ part: rowPart(row), reason: 'further labels' })),
    ...(countColumn === undefined
      ? []
      : [{ part: columnPart(countColumn), reason: 'the numbers of the rows' }]),
    ...(isCountRow ? [{ part: rowPart(grid.body[0]), reason: 'the numbers of the columns' }] : []),
  ];
  const corners = header.cells.slice(0, width);
  const corner =
    corners.find((cell) => PREY_WORD.test(cell) || PREDATOR_WORD.test(cell)) ??
    corners.find(Boolean) ??
    '';
  return {
    header: { number: header.number, cells: [corner, ...(numbered ?? across.names)] },
    body: body.map((row, k) => withLabel(row, down.names[k], width)),
    preamble: grid.preamble.filter((row) => !headers.includes(row)),
    omitted,
    assumed:
      numbered !== undefined
        ? ['the columns are numbered, and were read as the rows of the same numbers']
        : [],
  };
}

function headsCount(label: string): boolean {
  return label === '' || label === '#' || ID_KEYS.includes(keyOf(label));
}

/** R and pandas number the rows of a table that has names only across. */
function countsItsRows({ header, body }: Grid): boolean {
  const [corner, ...titles] = header.cells;
  const start = Number(body[0].cells[0] !== '0');
  return (
    corner === '' &&
    titles.length === body.length &&
    !titles.some(isValue) &&
    body.every(({ cells }, k) => cells[0] === String(start + k))
  );
}

function namedAsColumns(grid: Grid): Grid {
  const body = grid.body.map((row, k) => withLabel(row, grid.header.cells[k + 1], 1));
  return {
    ...grid,
    body,
    assumed: ['the rows are numbered, and were given the names of the columns'],
  };
}

/** The columns before the values: those of text, and one that counts the rows. */
function labelColumnsOf({ header, body }: Grid): {
  textColumns: number[];
  countColumn?: number;
  width: number;
} {
  const single = { textColumns: [0], width: 1 };
  const textColumns: number[] = [];
  let countColumn: number | undefined;
  let width = 0;
  for (; width < Math.min(MOST_LABELS, header.cells.length - 1); width++) {
    const cells = body.map((row) => row.cells[width] ?? '');
    const mayCount = width === 0 || headsCount(header.cells[width]) || cells[0] === 'no.';
    if (countColumn === undefined && mayCount && (isCount(cells) || isCount(cells.slice(1))))
      countColumn = width;
    else if (width === 0 || 2 * cells.filter((cell) => !isValue(cell)).length > cells.length)
      textColumns.push(width);
    else break;
  }
  const listKeys = header.cells.slice(0, width).filter((title) => LIST_KEYS.has(keyOf(title)));
  const isList = listKeys.length > 1 || (listKeys.length === 1 && textColumns.length > 1);
  return textColumns.length === 0 || isList ? single : { textColumns, countColumn, width };
}

/** The rows just above the header that also have a label for most columns. */
function upperHeaders({ header, preamble }: Grid, width: number): Row[] {
  const isLabels = (row: Row): boolean => labelsColumns(row, header, width);
  if (!isLabels(header)) return [];
  return preamble.slice(preamble.findLastIndex((row) => !isLabels(row)) + 1).slice(1 - MOST_LABELS);
}

function labelsColumns({ cells }: Row, header: Row, width: number): boolean {
  const labels = cells.slice(width).filter((cell) => !isValue(cell)).length;
  return labels >= 2 && labels > 0.75 * header.cells.slice(width).filter(Boolean).length;
}

/** All the lines joined, as genus and species are; and then each alone. */
function namings(lines: readonly (readonly string[])[]): Naming[] {
  const alone = lines.map((names, k) => ({ names, lines: [k] }));
  if (lines.length === 1) return alone;
  const joined = lines[0].map((_, at) =>
    lines
      .map((names) => names[at])
      .filter(Boolean)
      .join(' '),
  );
  return [{ names: joined, lines: [...lines.keys()] }, ...alone];
}

/** The namings under which rows and columns share the most names. A line that repeats its names, or holds epithets, is no naming. */
function bestPair(
  downs: readonly Naming[],
  acrosses: readonly Naming[],
): { down: Naming; across: Naming } {
  let best = { down: downs[0], across: acrosses[0], shared: -1 };
  if (downs.length === 1 && acrosses.length === 1) return best;
  const capitals = (names: readonly string[]): number =>
    names.filter((name) => /^\p{Lu}/u.test(name)).length;
  const distinct = (all: readonly Naming[]): Naming[] =>
    all.filter(
      ({ names }) =>
        new Set(names).size >= new Set(all[0].names).size &&
        2 * capitals(names) >= capitals(all[0].names),
    );
  for (const down of distinct(downs)) {
    const matcher = new NameMatcher(down.names);
    for (const across of distinct(acrosses)) {
      const shared = across.names.filter(
        (name) => name !== '' && matcher.findHeader(name) !== undefined,
      ).length;
      if (shared > best.shared) best = { down, across, shared };
    }
  }
  return best;
}

/** The names of columns that are headed by the numbers of the rows, as in print, or by R's X1 and V1. */
function namesOfNumbers(
  across: readonly string[],
  down: readonly string[],
  numbers?: readonly string[],
): string[] | undefined {
  const numberOf = (title: string): string | undefined => /^[XV]?(\d+)$/.exec(title)?.[1];
  const numbered = across.filter((title) => numberOf(title) !== undefined);
  if (
    2 * numbered.length <= across.filter(Boolean).length ||
    new Set(numbered).size < Math.max(2, numbered.length) ||
    numbered.some((title) => down.includes(title))
  )
    return undefined;
  const own = numbers ?? down.map((name) => /^\d+\b/.exec(name)?.[0] ?? '');
  const isCounted = own.filter(Boolean).length >= numbered.length;
  // Without numbers of their own, the rows can be counted only if the columns end with the last of them.
  if (!isCounted && Math.max(...numbered.map((title) => Number(numberOf(title)))) < down.length - 3)
    return undefined;
  const nameOf = (title: string): string | undefined => {
    const number = numberOf(title);
    if (number === undefined) return title;
    return down[isCounted ? own.indexOf(number) : Number(number) - 1];
  };
  const names = across.map(nameOf).filter((name) => name !== undefined);
  return names.length === across.length ? names : undefined;
}

// Where the times, the labels and the values stand in a table of series.
import type { ReadOptions } from '../source.ts';
import { keyOf, titleFor } from '../table/headers.ts';
import { isMissing, looksNumeric } from '../table/numbers.ts';
import { DEEPEST_HEADER, type Row, type Sheet } from '../table/sheet.ts';
import { Table, headerPosition } from '../table/table.ts';
import { SPECIES_KEYS, TIME_KEYS, UNIT_KEYS } from '../table/vocabulary.ts';
import { withJoinedHeader } from './header-rows.ts';
import { type Moment, headedYear, monthOf } from './times.ts';

/** What a column may say of each row's values, or a row under the header of each column's. */
export const LABEL_KEYS = {
  species: SPECIES_KEYS,
  pool: ['poolcode', 'poolcode1', 'pool'],
  quantity: [
    'trait',
    'variable',
    'quantity',
    'type',
    'kind',
    'measure',
    'metric',
    'datatype',
    'indicator',
    'parameter',
  ],
  unit: UNIT_KEYS,
  series: ['series', 'seriesname', 'survey', 'surveyname'],
  fleet: ['fleet', 'gear', 'fishery', 'metier', 'country', 'sector'],
  scale: ['scale'],
} as const;
export type LabelKind = keyof typeof LABEL_KEYS;
export type Labels = Partial<Record<LabelKind, string>>;

const HEAD_KEYS = new Set<string>([
  ...Object.values(LABEL_KEYS).flat(),
  ...TIME_KEYS,
  'weight',
  'poolcode2',
]);

export interface Layout {
  /** −1 if the years run across. */
  readonly timeColumn: number;
  /** Beside a column of years, or else −1. */
  readonly monthColumn: number;
  /** The columns that a year heads, if the years run across. */
  readonly yearColumns: ReadonlyMap<number, Moment>;
  /** The rows under the header that describe its columns, as EwE's "Pool code" and "Type" do. */
  readonly headRows: readonly Row[];
  readonly body: readonly Row[];
}

/** The table of series in a sheet: with a column of times, with years across, or as EwE saves it. */
export function findSeriesTable(sheet: Sheet, options: ReadOptions): Table | undefined {
  const top = sheet.rows.slice(0, DEEPEST_HEADER);
  const poolRow = top.findIndex(({ cells }) => isPoolLabel(cells[0]));
  const eweHeader = top.findIndex(({ cells }) => ['name', 'title'].includes(keyOf(cells[0])));
  const acrossHeader = top.findIndex(({ cells }) => hasYearsAcross(cells, options));
  const timeHeader = headerPosition(sheet, [TIME_KEYS], options);
  let position = [timeHeader, acrossHeader]
    .filter((k) => k >= 0)
    .toSorted((a, b) => a - b)
    .at(0);
  const weightRow = top.findIndex(({ cells }) => keyOf(cells[0]) === 'weight');
  if (poolRow === 0 || (poolRow > 0 && weightRow === 0))
    return findSeriesTable(withNamesRow(sheet), options);
  if (poolRow > 0) position = eweHeader >= 0 && eweHeader < poolRow ? eweHeader : 0;
  position ??= top.findIndex((_, k) => headsYears(sheet.rows.slice(k, k + 4)));
  if (position < 0) return undefined;
  const isPlain = poolRow < 0 && position !== acrossHeader;
  const found = isPlain ? withJoinedHeader(sheet, position, HEAD_KEYS) : { sheet, position };
  // Two series may have one name, and each may have its "SD".
  return new Table(found.sheet, found.position, options, { repeats: true });
}

/** EwE's series need no names. */
function withNamesRow(sheet: Sheet): Sheet {
  const [first] = sheet.rows;
  const cells = first.cells.map((cell, column) =>
    column === 0 ? 'Name' : cell && `series ${column}`,
  );
  return { ...sheet, rows: [{ number: first.number, cells }, ...sheet.rows] };
}

/** The header of the years may be blank, as from R and pandas, or a word that we do not know. Years must then follow it in order. */
function headsYears([header, ...rows]: readonly Row[]): boolean {
  const years = rows.map(({ cells }) => headedYear(cells[0])?.year ?? NaN);
  const isInOrder = years.every(
    (year, k) => year >= (years[k - 1] ?? year) && year <= (years[k - 1] ?? year) + 10,
  );
  const least = header.cells[0] === '' ? 1 : 3;
  return (
    header.cells.slice(1).some(Boolean) &&
    !looksNumeric(header.cells[0]) &&
    years.length >= least &&
    isInOrder
  );
}

export function layoutOf(table: Table): Layout {
  if (hasYearsAcross(table.titles, {})) {
    const yearColumns = new Map<number, Moment>();
    table.titles.forEach((title, column) => {
      const moment = headedYear(title);
      if (moment !== undefined) yearColumns.set(column, moment);
    });
    return { timeColumn: -1, monthColumn: -1, yearColumns, headRows: [], body: table.rows };
  }
  const timeColumn = Math.max(0, table.column(TIME_KEYS));
  const firstData = table.rows.findIndex(
    (row) => !HEAD_KEYS.has(keyOf(table.text(row, timeColumn))),
  );
  const headCount = firstData < 0 ? table.rows.length : firstData;
  const months = table.column(['month']);
  const hasMonths =
    months >= 0 &&
    table.rows.every(
      (row) => isMissing(table.text(row, months)) || monthOf(table.text(row, months)) !== undefined,
    );
  return {
    timeColumn,
    monthColumn: hasMonths ? months : -1,
    yearColumns: new Map(),
    headRows: table.rows.slice(0, headCount),
    body: table.rows.slice(headCount),
  };
}

export function labelKindOf(key: string): LabelKind | undefined {
  return LABEL_KINDS.find((kind) => LABEL_KEYS[kind].some((one) => one === key));
}

export const LABEL_KINDS: readonly LabelKind[] = [
  'species',
  'pool',
  'quantity',
  'unit',
  'series',
  'fleet',
  'scale',
];

function isPoolLabel(cell: string): boolean {
  return labelKindOf(keyOf(cell)) === 'pool';
}

/** A row of values such as 1990, 2004 has other numbers too, or no label before them. */
function hasYearsAcross(cells: readonly string[], options: ReadOptions): boolean {
  const titles = cells.map((cell) => titleFor(cell, options));
  const isYear = titles.map((title) => headedYear(title) !== undefined);
  const others = titles.filter((_, column) => !isYear[column]);
  const least = others.some((title) => SPECIES_KEYS.includes(keyOf(title))) ? 1 : 2;
  return !isYear[0] && titles.length - others.length >= least && !others.some(looksNumeric);
}

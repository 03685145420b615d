// The times and values in the cells of a table of series.
import { type Account, rowPlace } from '../account.ts';
import { amountFactor } from '../table/biomass-units.ts';
import { keyOf } from '../table/headers.ts';
import { isMissing, looksNumeric, scaled } from '../table/numbers.ts';
import type { Row } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { checkUnits, isPerCent, unitsOf } from '../table/units.ts';
import { STATISTIC_LABEL, SUM_LABEL } from '../table/vocabulary.ts';
import { type Layout, labelKindOf } from './layout.ts';
import { type Moment, allowsSeasons, monthOf, parseDate } from './times.ts';
import type { ValueColumn } from './value-columns.ts';

export interface Point {
  readonly moment: Moment;
  readonly value: number;
  /** The standard deviation of the value's logarithm. */
  readonly error?: number;
  readonly row: Row;
  readonly column: number;
}

const FORMS = { number: 'years', date: 'dates', season: 'seasons, each as its first year' };

/** The rows that hold values, each with its time unless the years run across. The rest are entered in the account. */
export function timedRows(
  table: Table,
  layout: Layout,
  account: Account,
): Map<Row, Moment | undefined> {
  const { timeColumn, monthColumn, yearColumns, headRows, body } = layout;
  if (timeColumn < 0) {
    const headers = [...yearColumns.keys()].map((column) => table.header[column]);
    const label = `${headers[0]} to ${headers.at(-1)}`;
    account.read({ source: table.name, part: { kind: 'column', label } }, 'years');
    return new Map(body.map((row) => [row, undefined]));
  }
  for (const row of headRows) {
    const kind = labelKindOf(keyOf(table.text(row, timeColumn)));
    if (kind !== undefined) account.read(rowPlace(table.name, row), `the ${kind} of each column`);
    else if (new Set(row.cells.slice(timeColumn + 1).filter(Boolean)).size > 1)
      account.leaveOut(rowPlace(table.name, row), 'all series count alike');
    else account.passOver(rowPlace(table.name, row), 'the same for all series');
  }
  checkUnits(table, timeColumn);
  const seasons = allowsSeasons(body.map((row) => table.text(row, timeColumn)));
  const lastValues = body.findLastIndex(({ cells }) => cells.some(looksNumeric));
  const moments = new Map<Row, Moment>();
  body.forEach((row, k) => {
    const text = table.text(row, timeColumn);
    const date = parseDate(text, seasons);
    if (SUM_LABEL.test(text) || STATISTIC_LABEL.test(text))
      account.leaveOut(rowPlace(table.name, row, text), 'a summary of the other rows');
    else if (k > lastValues && date === undefined && row.cells.filter(Boolean).length === 1)
      account.leaveOut(rowPlace(table.name, row), 'a note under the table');
    else {
      const moment =
        date ?? withMonth(numberedMoment(table, row, timeColumn), table.text(row, monthColumn));
      if (moment !== undefined) moments.set(row, moment);
    }
  });
  const [first] = moments.values();
  account.readColumn(table, timeColumn, FORMS[first?.form ?? 'number'], '');
  account.readColumn(table, monthColumn, 'the months', '');
  return moments;
}

function withMonth(moment: Moment | undefined, text: string): Moment | undefined {
  const month = monthOf(text);
  if (moment === undefined || month === undefined) return moment;
  return { year: moment.year, time: moment.year + (month - 1) / 12, form: 'date' };
}

function numberedMoment(table: Table, row: Row, column: number): Moment | undefined {
  const text = table.text(row, column);
  if (isMissing(text)) table.complain(row, column, 'it needs a time, such as a year.');
  else if (!looksNumeric(text))
    table.complain(
      row,
      column,
      `"${text}" is not a year, a season such as 2001/02, or a date such as 2001-07-15.`,
    );
  else if (table.keys[column].endsWith('date') && /^\d{5}\b/.test(text))
    table.complain(
      row,
      column,
      `"${text}" is a spreadsheet's count of days. Format the column as dates, and save it again.`,
    );
  else {
    const time = table.number(row, column);
    return time === undefined ? undefined : { year: Math.floor(time), time, form: 'number' };
  }
  return undefined;
}

/** Undefined for a gap. Rpath's `Scale` multiplies the value and its deviation alike. */
export function readPoint(
  table: Table,
  row: Row,
  source: ValueColumn,
  moment: Moment,
  scaleColumn?: number,
): Point | undefined {
  const { column, deviation } = source;
  const stated = table.number(row, column);
  if (stated === undefined) return undefined;
  const scale =
    scaleColumn === undefined
      ? table.number(row, -1, source.labels.scale ?? '')
      : table.amount(row, scaleColumn);
  const point = { moment, value: stated < 0 ? stated : scaled(stated, scale ?? 1), row, column };
  if (deviation === undefined || stated <= 0) return point;
  const spread = table.amount(row, deviation.column);
  if (spread === undefined) return point;
  if (deviation.kind === 'log-sd') return { ...point, error: spread };
  const hasSign = table.text(row, deviation.column).endsWith('%');
  const isShare = deviation.kind === 'cv' || hasSign || isPerCent(deviation.unit);
  const inPerCent = !hasSign && isPerCent(table.titles[deviation.column]);
  let variation = inPerCent ? spread / 100 : spread;
  if (!isShare && !inPerCent) {
    const toValueUnit =
      deviation.unit === '' ? 1 : amountFactor(deviation.unit, unitsOf(table, column));
    variation = (spread * (toValueUnit ?? 1)) / stated;
  }
  return { ...point, error: Math.sqrt(Math.log1p(variation ** 2)) };
}

// A table of series in any layout, as a list of series. What they are used for is the callers' concern.
import { type FoodWeb, speciesNames } from '@foodweb/core';
import { columnText } from '@foodweb/core/internal/validation';
import type { Account } from '../account.ts';
import type { ReadOptions, SourceFile } from '../source.ts';
import { NameMatcher } from '../table/names.ts';
import type { Row } from '../table/sheet.ts';
import { openTable } from '../table/single-table.ts';
import type { Table } from '../table/table.ts';
import { captionUnit, cornerOf } from './captions.ts';
import { type Description, describer } from './description.ts';
import { findSeriesTable, layoutOf } from './layout.ts';
import { type Point, readPoint, timedRows } from './points.ts';
import { type ValueColumn, columnsOf } from './value-columns.ts';

export interface Series extends Description {
  readonly source: ValueColumn;
  /** Read only when asked for, so that the cells of a series that is left out raise no complaint. */
  points(): Point[];
}

export interface SeriesTable {
  readonly table: Table;
  readonly series: readonly Series[];
  /** The program whose layout this is. In both, an observed 0 is a gap. */
  readonly program?: 'Rpath' | 'EwE';
  readonly timeColumn: number;
  /** Of the whole table, in order, those of gaps included. */
  readonly years: readonly number[];
  /** Enters the rest of the table in the account, once the series have been. */
  close(meaning: string): void;
}

const NEEDS = `a header row with a column for "year", or with years across. If that column has another name, give it as ${columnText('its name', 'year')}`;

/** `words` single out the sheet of a workbook. */
export function openSeries(
  file: SourceFile,
  web: FoodWeb,
  words: readonly string[],
  account: Account,
  options: ReadOptions,
): SeriesTable {
  const table = openTable(
    file,
    { words, needs: NEEDS, find: (sheet) => findSeriesTable(sheet, options) },
    account,
    options,
  );
  const layout = layoutOf(table);
  const matcher = new NameMatcher(speciesNames(web));
  const columns = columnsOf(table, layout, matcher, account);
  const { labelColumns, values } = columns;
  const defaultUnit = captionUnit(table, account, options);
  const corner = cornerOf(table, layout, labelColumns.get('species'));
  const moments = timedRows(table, layout, account);
  const describe = describer({
    table,
    columns,
    corner,
    defaultUnit,
    web,
    matcher,
    account,
    options,
  });

  // Rows with the same labels belong together. The scale may differ from one value to the next.
  const naming = [...labelColumns].filter(([kind]) => kind !== 'scale');
  const groups = new Map<string, Row[]>();
  for (const row of moments.keys()) {
    const key = naming.map(([, column]) => table.text(row, column)).join('\n');
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(row);
  }
  const series = [...groups.values()].flatMap((rows) => {
    const rowLabels = Object.fromEntries(
      naming.map(([kind, column]) => [kind, table.text(rows[0], column)]),
    );
    const sets = layout.timeColumn < 0 ? [values] : values.map((value) => [value]);
    return sets.flatMap((set): Series[] => {
      const named = describe(rows[0], set[0], { ...rowLabels, ...set[0].labels });
      const points = (): Point[] =>
        rows.flatMap((row) =>
          set.flatMap((value) => {
            const moment = layout.yearColumns.get(value.column) ?? moments.get(row);
            return (
              (moment && readPoint(table, row, value, moment, labelColumns.get('scale'))) ?? []
            );
          }),
        );
      return named === undefined ? [] : [{ ...named, source: set[0], points }];
    });
  });

  const years = [...moments.values(), ...layout.yearColumns.values()].flatMap(
    (moment) => moment?.year ?? [],
  );
  const isEwe = labelColumns.has('pool') || values.some(({ labels }) => labels.pool !== undefined);
  const isRpath =
    ['group', 'value'].every((key) => table.keys.includes(key)) &&
    ['stdev', 'scale'].some((key) => table.keys.includes(key));
  return {
    table,
    series,
    program: isEwe ? 'EwE' : isRpath ? 'Rpath' : undefined,
    timeColumn: layout.timeColumn,
    years: [...new Set(years)].toSorted((a, b) => a - b),
    close(meaning: string): void {
      for (const [kind, column] of labelColumns)
        account.readColumn(table, column, `the ${kind} of each row`, '');
      account.table(table, meaning, layout.yearColumns.keys());
    },
  };
}

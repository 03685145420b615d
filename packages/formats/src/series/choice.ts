// What the readers of observations, catches and forcing share: choosing series, and checking their values.
import { type FoodWeb, InputError, listOf, speciesIndex, traitOf } from '@foodweb/core';
import { columnText } from '@foodweb/core/internal/validation';
import { type Account, convertedText } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { isMissingCode } from '../table/numbers.ts';
import { Table } from '../table/table.ts';
import type { Point } from './points.ts';
import { QUANTITY_NAMES, type Quantity } from './quantities.ts';
import type { Series, SeriesTable } from './series.ts';

/**
 * The series of the wanted quantities, and those that do not say, unless their species has one that does.
 * The rest are left out. A logarithm that is all that a species has is refused.
 */
export function chooseSeries(
  { table, series }: SeriesTable,
  wanted: readonly [Quantity, ...Quantity[]],
  account: Account,
): Series[] {
  const isWanted = ({ quantity }: Series): boolean =>
    quantity !== undefined && wanted.includes(quantity);
  const stated = new Set(
    series.filter(({ quantity }) => quantity === wanted[0]).map(({ species }) => species),
  );
  const isChosen = (one: Series): boolean =>
    isWanted(one) || (one.quantity === undefined && !stated.has(one.species));
  const covered = new Set(series.filter(isChosen).map(({ species }) => species));
  for (const one of series) {
    if (isChosen(one)) continue;
    if (one.quantity === undefined)
      account.leaveOut(one.place, `another series gives the ${wanted[0]}`);
    else if (one.quantity === 'logarithm' && !covered.has(one.species))
      table.problems.push(
        `${table.name}: "${one.label}" holds logarithms. Give the values themselves.`,
      );
    else
      account.leaveOut(one.quantityPlace, `${QUANTITY_NAMES[one.quantity]}, and not ${wanted[0]}`);
  }
  return series.filter(isChosen);
}

/** Enters a series in the account, with the columns that it came from. */
export function enterSeries(
  { table, timeColumn }: SeriesTable,
  series: Series,
  meaning: string,
  unit: string,
  account: Account,
): void {
  const { column, deviation } = series.source;
  account.read(series.place, `${meaning} of ${series.species}`, unit);
  if (timeColumn >= 0) account.readColumn(table, column, 'values');
  if (deviation !== undefined)
    account.readColumn(
      table,
      deviation.column,
      `the uncertainty (${deviation.kind}) of "${table.header[column]}"`,
      '',
    );
}

/** Reads the points of series, of which none may be negative. */
export class PointReader {
  private readonly table: Table;
  private readonly coded: string[] = [];

  constructor(table: Table) {
    this.table = table;
  }

  points(series: Series, quantity: string): Point[] {
    return series.points().filter(({ moment, value, row, column }) => {
      if (isMissingCode(value)) this.coded.push(`${series.species} in ${moment.year}`);
      else if (value < 0)
        this.table.complain(
          row,
          column,
          `the ${quantity} of ${series.species} in ${moment.year} is negative (${value}), and must be 0 or more.`,
        );
      return value >= 0;
    });
  }

  /** As `points`, for series with one value a year. `remedy` is what to give in place of several. */
  yearlyPoints(series: readonly Series[], quantity: string, remedy: string): Map<Series, Point[]> {
    const years = new Map<string, Set<number>>();
    const repeats: { species: string; point: Point }[] = [];
    let fraction: Point | undefined;
    const points = new Map(series.map((one) => [one, this.points(one, quantity)]));
    for (const [{ species, name, part }, own] of points) {
      const key = JSON.stringify([species, name, part]);
      const seen = years.get(key) ?? new Set<number>();
      years.set(key, seen);
      for (const point of own) {
        const { year, time, form } = point.moment;
        if (seen.has(year)) repeats.push({ species, point });
        else if (form === 'number' && time !== year) fraction ??= point;
        seen.add(year);
      }
    }
    if (repeats.length > 0) {
      const { row, moment } = repeats[0].point;
      const species = listOf([...new Set(repeats.map((repeat) => repeat.species))]);
      this.table.complain(
        row,
        -1,
        `the year ${moment.year} is repeated, and there are several values in one year for ${species}. If they are months, seasons or places, give ${remedy}.`,
      );
    } else if (fraction !== undefined)
      this.table.complain(
        fraction.row,
        -1,
        `it needs a whole year or a date, not ${fraction.moment.time}.`,
      );
    return points;
  }

  warn({ warn }: ReadOptions): void {
    if (this.coded.length > 0)
      warn?.(
        `In ${this.table.name}, -999 and -9999 were read as missing, for ${listOf(this.coded, 4)}.`,
      );
  }
}

/** Refuses the table's problems, or a table that gave nothing. `meaning` is the column that it may lack. */
export function refuseUnusable(
  { table, series }: SeriesTable,
  count: number,
  lack: string,
  meaning: string,
): void {
  Table.refuseProblems(table);
  if (count > 0) return;
  const others = new Set(
    series.flatMap(({ quantity }) => (quantity === undefined ? [] : [QUANTITY_NAMES[quantity]])),
  );
  const seen = others.size === 0 ? '' : ` Its series are of ${listOf([...others])}.`;
  throw new InputError(
    `${table.name} ${lack} for any species of the web.${seen} Its columns are ${listOf(table.header.filter(Boolean).map((title) => `"${title}"`))}. To say what one holds, use ${columnText('its name', meaning)}.`,
  );
}

/** The median of the values above 0, or undefined if there is none. */
export function typicalValue(values: readonly number[]): number | undefined {
  const sorted = values.filter((value) => value > 0).toSorted((a, b) => a - b);
  return sorted.at(sorted.length >> 1);
}

/** How many times the web's own value of a trait some values typically are. Undefined if either is 0 or missing. */
export function ratioToWeb(
  web: FoodWeb,
  species: string,
  trait: string,
  values: readonly number[],
): number | undefined {
  const own = traitOf(web.species[speciesIndex(web, species)], trait) ?? 0;
  const typical = typicalValue(values);
  return own > 0 && typical !== undefined ? typical / own : undefined;
}

/** The unit of a series in the account, with what it became. */
export function unitText(unit: string, factor: number, web: FoodWeb): string {
  return factor === 1 ? unit : convertedText(unit, web.biomassUnit);
}

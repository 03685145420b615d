import {
  type Change,
  type FoodWeb,
  InputError,
  type Schedule,
  formatNumber,
  listOf,
} from '@foodweb/core';
import { FIRST_CALENDAR_YEAR } from '@foodweb/core/internal/simulation';
import { withAccount } from '../account.ts';
import type { ReadOptions, SourceFile } from '../source.ts';
import { conversion, parseUnit } from '../table/biomass-units.ts';
import { scaled } from '../table/numbers.ts';
import { isPerCent, unitProblem } from '../table/units.ts';
import { withoutParts, withoutRivals } from './catch-parts.ts';
import {
  PointReader,
  chooseSeries,
  enterSeries,
  ratioToWeb,
  refuseUnusable,
  unitText,
} from './choice.ts';
import { seriesDoubts } from './doubts.ts';
import { type Series, type SeriesTable, openSeries } from './series.ts';

/** No fishery takes this many times a stock's biomass in a year. */
const MOST_TURNOVER = 10;
const MOST_CHANGES = 2e6;

/** By species and year. */
type Catches = Map<string, Map<number, number>>;

/**
 * Reads catches, as amounts per year, in any layout that observations may have. Fleets, and landings and
 * discards, are added up. A listed species' year with no value is 0, and so are the years after the last.
 */
export function readCatches(file: SourceFile, web: FoodWeb, options: ReadOptions = {}): Schedule {
  return withAccount(options, (account) => {
    const opened = openSeries(file, web, ['catch', 'landing'], account, options);
    const source = { ...opened, series: opened.series.map(harvestAsCatch) };
    const { table } = source;
    const reader = new PointReader(table);
    const chosen = withoutRivals(table, chooseSeries(source, ['catch'], account), account);
    const catches: Catches = new Map();
    const points = withoutParts(reader.yearlyPoints(chosen, 'catch', 'yearly totals'), account);
    for (const [series, own] of points) {
      const factor = catchFactor(source, series, web);
      enterSeries(source, series, 'catch', unitText(series.unit, factor, web), account);
      const years = catches.get(series.species) ?? new Map<number, number>();
      catches.set(series.species, years);
      for (const { moment, value } of own)
        years.set(moment.year, (years.get(moment.year) ?? 0) + scaled(value, factor));
    }
    source.close(
      source.program === undefined ? 'catches' : `catches, as ${source.program} keeps them`,
    );
    refuseUnusable(source, [...points.values()].flat().length, 'holds no catches', 'catch');
    reader.warn(options);
    for (const doubt of seriesDoubts(source, points, 'catch')) options.warn?.(doubt);
    warnOfLargeCatches(
      table.name,
      web,
      new Map([...catches].map(([species, years]) => [species, [...years.values()]])),
      options,
    );
    return scheduleOf(table.name, catches, source.years, options);
  });
}

/** A harvest in tonnes is a catch. */
function harvestAsCatch(series: Series): Series {
  const isAmount = series.quantity === 'harvest' && parseUnit(series.unit) !== undefined;
  return isAmount ? { ...series, quantity: 'catch' } : series;
}

/** What a series of catches is multiplied by, to be in the web's unit. */
export function catchFactor(
  { table }: SeriesTable,
  { unit, label }: Series,
  { biomassUnit }: FoodWeb,
): number {
  const factor = unit === '' || biomassUnit === undefined ? 1 : conversion(unit, biomassUnit);
  let problem = unitProblem(unit, 'catch');
  if (factor === undefined)
    problem ??= `a catch in "${unit}" cannot be converted to the web's ${biomassUnit}. Convert it, as by dividing by the area.`;
  else if (isPerCent(unit) && biomassUnit === undefined)
    problem ??= 'a catch is an amount, and not a percentage.';
  if (problem !== undefined) table.problems.push(`${table.name}, "${label}": ${problem}`);
  return factor ?? 1;
}

export function warnOfLargeCatches(
  name: string,
  web: FoodWeb,
  catches: ReadonlyMap<string, readonly number[]>,
  { warn }: ReadOptions,
): void {
  const large = [...catches].flatMap(([species, values]) => {
    const ratio = ratioToWeb(web, species, 'biomass', values) ?? 0;
    return ratio > MOST_TURNOVER ? [`${species} (${formatNumber(ratio, 2)} times)`] : [];
  });
  if (large.length > 0)
    warn?.(
      `In ${name}, the yearly catch is far above the web's biomass for ${listOf(large, 4)}. Is it in another unit, or a total for the whole area?`,
    );
}

function scheduleOf(
  name: string,
  catches: Catches,
  covered: readonly number[],
  { warn }: ReadOptions,
): Schedule {
  const first = covered[0];
  const last = covered[covered.length - 1];
  if (first < 0 || (last - first + 2) * catches.size > MOST_CHANGES)
    throw new InputError(`The years of ${name} run from ${first} to ${last}. Is one mistyped?`);
  const startYear = first >= FIRST_CALENDAR_YEAR ? first : undefined;
  const changes: Change[] = [];
  for (let year = first; year <= last + 1; year++) {
    for (const [species, years] of catches)
      changes.push({
        time: year - (startYear ?? 0),
        species,
        trait: 'catch',
        value: years.get(year) ?? 0,
      });
  }
  const gaps = [...catches].flatMap(([species, years]) => {
    const spans = gapsIn(years, first, last);
    return spans.length === 0 ? [] : [`${species} (${listOf(spans, 3)})`];
  });
  if (gaps.length > 0) warn?.(`${name} has no value for ${listOf(gaps)}. Those catches are 0.`);
  warn?.(
    `${name} covers the years ${first} to ${last}. After ${last}, the catch of its species is 0.`,
  );
  return startYear === undefined ? { changes } : { changes, startYear };
}

/** The runs of years without a value, as in "1990 to 1993". */
function gapsIn(years: ReadonlyMap<number, number>, first: number, last: number): string[] {
  const spans: string[] = [];
  for (let year = first; year <= last; year++) {
    if (years.has(year)) continue;
    const start = year;
    while (year < last && !years.has(year + 1)) year++;
    spans.push(start === year ? String(year) : `${start} to ${year}`);
  }
  return spans;
}

import {
  type Change,
  FORCED_TRAITS,
  type FoodWeb,
  type Schedule,
  formatNumber,
  listOf,
} from '@foodweb/core';
import { FIRST_CALENDAR_YEAR } from '@foodweb/core/internal/simulation';
import { columnText, didYouMean, isLikelySlip } from '@foodweb/core/internal/validation';
import { type Account, withAccount } from '../account.ts';
import type { ReadOptions, SourceFile } from '../source.ts';
import { conversion, parseUnit } from '../table/biomass-units.ts';
import { scaled } from '../table/numbers.ts';
import { GREATEST_LIKELY_HARVEST, isPerCent, unitProblem } from '../table/units.ts';
import { spelledTrait } from '../table/vocabulary.ts';
import { catchFactor, warnOfLargeCatches } from './catches.ts';
import {
  PointReader,
  enterSeries,
  ratioToWeb,
  refuseUnusable,
  typicalValue,
  unitText,
} from './choice.ts';
import type { Point } from './points.ts';
import { QUANTITY_NAMES } from './quantities.ts';
import { type Series, type SeriesTable, openSeries } from './series.ts';

type Trait = Change['trait'];

const TRAITS: readonly Trait[] = [...FORCED_TRAITS, 'catch'];
const MULTIPLIER =
  /\b(?:relative(?! to (?:biomass|b)\b)|rel|multiplier|factor|index|anomaly|ratio|times|fold|baseline)\b|^[x×](?:\s|$)/i;
/** A forced import or export this many times above or below the web's own is probably in another unit. */
const FAR = 20;

/**
 * Reads forcing from a table of times, with either a species column (and a column per trait, or trait
 * and value columns) or columns such as "Sardine harvest". A blank cell changes nothing.
 */
export function readForcing(file: SourceFile, web: FoodWeb, options: ReadOptions = {}): Schedule {
  return withAccount(options, (account) => {
    const source = openSeries(file, web, ['forcing'], account, options);
    const { table } = source;
    const reader = new PointReader(table);
    const seen = new Set<string>();
    const placed = forcedSeries(source, account).flatMap(({ series, trait }) => {
      const { species } = series;
      const factor =
        trait === 'catch'
          ? catchFactor(source, series, web)
          : rateFactor(source, series, trait, web, options);
      enterSeries(source, series, trait, unitText(series.unit, factor, web), account);
      return reader.points(series, trait).map((point) => {
        const time = timeOf(source, point);
        const key = `${time} ${trait} ${species}`;
        if (seen.has(key))
          table.complain(
            point.row,
            point.column,
            `the ${trait} of ${species} is set twice at time ${time}.`,
          );
        seen.add(key);
        return { point, change: { time, species, trait, value: scaled(point.value, factor) } };
      });
    });
    source.close('forcing');
    refuseUnusable(source, placed.length, 'sets no import, export, harvest or catch', 'import');
    reader.warn(options);
    const changes = placed
      .toSorted(
        (a, b) => a.point.row.number - b.point.row.number || a.point.column - b.point.column,
      )
      .map(({ change }) => change);
    warnOfSizes(table.name, changes, web, options);
    return scheduleOf(table.name, changes, options);
  });
}

function forcedSeries(
  { table, series }: SeriesTable,
  account: Account,
): { series: Series; trait: Trait }[] {
  const fished = new Set(
    series
      .filter((one) => one.quantity === 'harvest' || (one.quantity === 'catch' && !one.isReference))
      .map(({ species }) => species),
  );
  return series.flatMap((one) => {
    const { quantity, label, head } = one;
    const trait = TRAITS.find((forced) => forced === quantity);
    const isMistake =
      TRAITS.some((forced) => isLikelySlip(label, forced)) ||
      (quantity !== 'biomass' && spelledTrait(label) !== undefined);
    if (one.isReference && fished.has(one.species))
      account.leaveOut(one.place, 'another series sets the fishing');
    else if (trait !== undefined) return [{ series: one, trait }];
    else if (isMistake)
      table.complain(...head, `"${label}" cannot be forced.${didYouMean(label, TRAITS)}`);
    else if (quantity === undefined)
      table.problems.push(
        `${table.name}: the column "${label}" must name a species and one of ${TRAITS.join(', ')}, as in "${one.species} import". Rename it, or use ${columnText(label, head[0] === table.headerRow ? `${one.species} import` : 'import')}.`,
      );
    else if (quantity === 'logarithm' || /import|export|harvest/i.test(label))
      table.problems.push(
        `${table.name}: "${label}" must hold the values themselves, and not logarithms or values relative to the web's.`,
      );
    else account.leaveOut(one.quantityPlace, `${QUANTITY_NAMES[quantity]}, which cannot be forced`);
    return [];
  });
}

function rateFactor(
  { table }: SeriesTable,
  { unit, label, unitCell }: Series,
  trait: Trait,
  { biomassUnit }: FoodWeb,
  { warn }: ReadOptions,
): number {
  let problem = unitProblem(unit, trait);
  if (isPerCent(unit) || label.includes('%'))
    problem = 'values must be amounts or rates per year, not percentages.';
  else if (MULTIPLIER.test(unit))
    problem = `its unit is "${unit}", but values must be amounts or rates per year, and not relative to the web's. Multiply them by the web's own ${trait}.`;
  else if (problem !== undefined && trait === 'harvest' && parseUnit(unit) !== undefined)
    problem += ' If these are amounts caught, write "catch" in place of "harvest".';
  if (problem !== undefined) table.complain(...unitCell, problem);
  if (trait === 'harvest' || biomassUnit === undefined || parseUnit(unit) === undefined) return 1;
  const factor = conversion(unit, biomassUnit);
  if (factor === undefined)
    warn?.(
      `${table.locate(...unitCell)}: "${unit}" cannot be converted to the web's ${biomassUnit}. The values were taken as they stand.`,
    );
  return factor ?? 1;
}

function timeOf({ table, timeColumn }: SeriesTable, { moment, row }: Point): number {
  if (moment.time === undefined)
    table.complain(
      row,
      timeColumn,
      'this date leaves the month open. Write the year first, as in 2001-07-15.',
    );
  else if (moment.time < 0) table.complain(row, timeColumn, 'it needs a time of 0 or more.');
  return moment.time ?? moment.year;
}

/** Checks the numbers against the web. */
function warnOfSizes(
  name: string,
  changes: readonly Change[],
  web: FoodWeb,
  options: ReadOptions,
): void {
  const valuesOf = (wanted: Trait): Map<string, number[]> => {
    const values = new Map<string, number[]>();
    for (const { species, trait, value } of changes) {
      if (trait !== wanted) continue;
      if (!values.has(species)) values.set(species, []);
      values.get(species)?.push(value);
    }
    return values;
  };
  const heavy = [...valuesOf('harvest')].flatMap(([species, values]) => {
    const rate = typicalValue(values) ?? 0;
    const isHeavy =
      rate > GREATEST_LIKELY_HARVEST &&
      (ratioToWeb(web, species, 'harvest', values) ?? Infinity) > 3;
    return isHeavy ? [`${species} (${formatNumber(rate)})`] : [];
  });
  if (heavy.length > 0)
    options.warn?.(
      `In ${name}, the harvest is very high for ${listOf(heavy, 4)}. A harvest is a rate per year, and seldom above 2. If these are amounts caught, write "catch" in place of "harvest". If they are percentages, divide by 100.`,
    );
  for (const trait of ['import', 'export'] as const) {
    const far = [...valuesOf(trait)].flatMap(([species, values]) => {
      const ratio = ratioToWeb(web, species, trait, values) ?? 1;
      return ratio < FAR && ratio > 1 / FAR ? [] : [`${species} (${formatNumber(ratio, 2)} times)`];
    });
    if (far.length > 0)
      options.warn?.(
        `In ${name}, the ${trait} is far from the web's own for ${listOf(far, 4)}. The values were read as amounts per year. Are they relative to the web's, or in another unit?`,
      );
  }
  warnOfLargeCatches(name, web, valuesOf('catch'), options);
}

function scheduleOf(name: string, changes: readonly Change[], { warn }: ReadOptions): Schedule {
  const start = changes.reduce((least, { time }) => Math.min(least, time), Infinity);
  if (start >= FIRST_CALENDAR_YEAR) {
    const startYear = Math.floor(start);
    warn?.(
      `The times in ${name} were read as calendar years: the run starts in ${startYear}, unless observations set its years.`,
    );
    return {
      startYear,
      changes: changes.map((change) => ({ ...change, time: change.time - startYear })),
    };
  }
  if (start > 0)
    warn?.(
      `${name} starts at time ${start}. The run starts at 0, with the web's own values until then.`,
    );
  return { changes };
}

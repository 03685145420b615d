import { type FoodWeb, type Observation, formatNumber, listOf } from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import { withAccount } from '../account.ts';
import type { ReadOptions, SourceFile } from '../source.ts';
import { conversion, parseUnit } from '../table/biomass-units.ts';
import { scaled } from '../table/numbers.ts';
import {
  PointReader,
  chooseSeries,
  enterSeries,
  ratioToWeb,
  refuseUnusable,
  unitText,
} from './choice.ts';
import { seriesDoubts } from './doubts.ts';
import type { Point } from './points.ts';
import { type Series, type SeriesTable, openSeries } from './series.ts';

/** A series this many times above or below its species' biomass is probably in another unit. */
const FAR = 8;
const AS_INDICES = settingText('relative', true);

/** A series as it is used: its kind, and the factor to the web's unit. */
interface Observed {
  readonly series: Series;
  readonly points: readonly Point[];
  readonly kind: Observation['kind'];
  readonly unit: string;
  readonly factor: number;
  /** Whether it became an index only because its unit cannot be converted. */
  readonly isUnconverted: boolean;
}

/**
 * Reads observed biomass or indices by year: a column or a row for each species, a row for each value,
 * or the files of Rpath and EwE. Blank cells are gaps. Values are converted to the web's unit where both state one.
 */
export function readObserved(
  file: SourceFile,
  web: FoodWeb,
  options: ReadOptions = {},
): Observation[] {
  return withAccount(options, (account) => {
    const source = openSeries(file, web, ['observ', 'survey', 'biomass'], account, options);
    const reader = new PointReader(source.table);
    const chosen = chooseSeries(source, ['biomass', 'index'], account);
    const points = reader.yearlyPoints(chosen, 'biomass', 'yearly means');
    const all = [...points].map(([series, own]) => inWebUnit(series, own, web));
    for (const { series, kind, factor } of all)
      enterSeries(source, series, kind ?? 'biomass', unitText(series.unit, factor, web), account);
    source.close(
      source.program === undefined
        ? 'observations'
        : `observations, as ${source.program} keeps them`,
    );

    const observations = observationsOf(all, source.program !== undefined);
    refuseUnusable(source, observations.length, 'holds no observations of biomass', 'biomass');
    reader.warn(options);
    const warnings = [...zeroWarnings(source, all), ...seriesDoubts(source, points, 'biomass')];
    if (options.relative !== true)
      warnings.push(...unitWarnings(source, all, web), ...levelWarnings(source, all, web));
    for (const warning of warnings) options.warn?.(warning);
    return observations;
  });
}

function inWebUnit(series: Series, points: readonly Point[], { biomassUnit }: FoodWeb): Observed {
  const kind =
    series.quantity === 'biomass' || series.quantity === 'index' ? series.quantity : undefined;
  const asStated = { series, points, kind, unit: series.unit, factor: 1, isUnconverted: false };
  if (kind === 'index' || series.unit === '' || biomassUnit === undefined) return asStated;
  const factor = conversion(series.unit, biomassUnit);
  if (factor === undefined) return { ...asStated, kind: 'index', isUnconverted: true };
  return { ...asStated, unit: biomassUnit, factor };
}

/** In the order of the file's cells. */
function observationsOf(all: readonly Observed[], zeroIsGap: boolean): Observation[] {
  const names = new Map<string, Set<string>>();
  const nameOf = ({ name, part }: Series): string => [name, part].filter(Boolean).join(', ');
  for (const { series } of all)
    names.set(series.species, (names.get(series.species) ?? new Set<string>()).add(nameOf(series)));
  return all
    .flatMap((observed) => observed.points.map((point) => ({ observed, point })))
    .filter(({ point }) => point.value > 0 || !zeroIsGap)
    .toSorted((a, b) => a.point.row.number - b.point.row.number || a.point.column - b.point.column)
    .map(({ observed: { series, kind, unit, factor }, point: { moment, value, error } }) => ({
      year: moment.year,
      species: series.species,
      biomass: scaled(value, factor),
      ...(kind !== undefined && { kind }),
      ...(unit !== '' && { unit }),
      ...(error !== undefined && { error }),
      ...(names.get(series.species)?.size !== 1 && { series: nameOf(series) }),
    }));
}

function zeroWarnings({ table, program }: SeriesTable, all: readonly Observed[]): string[] {
  const zeros = all.flatMap(({ series, points }) =>
    points
      .filter(({ value }) => value === 0)
      .map(({ moment }) => `${series.species} in ${moment.year}`),
  );
  if (program === undefined || zeros.length === 0) return [];
  return [`In ${table.name}, a value of 0 is a gap, as in ${program}: ${listOf(zeros, 4)}.`];
}

function unitWarnings({ table }: SeriesTable, all: readonly Observed[], web: FoodWeb): string[] {
  const unconverted = all.filter(({ isUnconverted }) => isUnconverted);
  if (unconverted.length > 0) {
    const series = listOf(
      unconverted.map((one) => `${one.series.species} (${one.unit})`),
      4,
    );
    return [
      `In ${table.name}, the unit of ${series} cannot be converted to the web's ${web.biomassUnit}. Such a series is read as an index, whose level is not used.`,
    ];
  }
  const [first, ...rest] = all.filter(
    ({ kind, unit }) => kind !== 'index' && parseUnit(unit) !== undefined,
  );
  const other = rest.find(({ unit }) => conversion(unit, first.unit) !== 1);
  if (other === undefined) return [];
  return [
    `In ${table.name}, ${other.series.species} (${other.unit}) and ${first.series.species} (${first.unit}) differ in unit, and the web states none to convert them to. Give the unit in the web's header of biomass, or use ${AS_INDICES}.`,
  ];
}

function levelWarnings({ table }: SeriesTable, all: readonly Observed[], web: FoodWeb): string[] {
  const far = all.flatMap(({ series: { species }, points, kind, factor }) => {
    const ratio =
      kind === 'index'
        ? undefined
        : ratioToWeb(
            web,
            species,
            'biomass',
            points.map(({ value }) => value * factor),
          );
    return ratio === undefined || (ratio < FAR && ratio > 1 / FAR)
      ? []
      : [`${species} (${formatNumber(ratio, 2)} times)`];
  });
  if (far.length === 0) return [];
  return [
    `In ${table.name}, the values are far from the web's biomass for ${listOf(far, 4)}. Are they in another unit, or totals for the whole area? State the units in both files' headers, or use ${AS_INDICES} if they are indices.`,
  ];
}

// Warnings of what is legal in observations and catches, but probably not what their writer meant.
import { formatNumber, listOf } from '@foodweb/core';
import { typicalValue } from './choice.ts';
import type { Point } from './points.ts';
import type { Series, SeriesTable } from './series.ts';

type Wanted = 'biomass' | 'catch';

/** In years, between one row and the next. */
const LONGEST_LIKELY_GAP = 50;
/** As a log-sd. It is a CV of about 3. */
const GREATEST_LIKELY_ERROR = 1.5;
const OTHER_SUBJECT: Readonly<Record<Wanted, readonly [RegExp, string]>> = {
  biomass: [/catch(?!ment)|landing/i, 'catches'],
  catch: [/^(?!.*(?:catch|landing)).*(?:biomass|survey|cpue)/i, 'biomass or surveys'],
};

export function seriesDoubts(
  source: SeriesTable,
  points: ReadonlyMap<Series, readonly Point[]>,
  wanted: Wanted,
): string[] {
  return [
    labelDoubt(source, [...points.keys()], wanted),
    yearDoubt(source),
    codeDoubt(source, points),
    wanted === 'biomass' ? errorDoubt(source, points) : undefined,
  ].filter((doubt) => doubt !== undefined);
}

/** Values that do not say plainly what they are may be something else. */
function labelDoubt(
  { table, program }: SeriesTable,
  series: readonly Series[],
  wanted: Wanted,
): string | undefined {
  const titles = table.preamble.flatMap(({ cells }) => cells).join(' ');
  const read = `The values of ${table.name} were read as`;
  if (/\b(?:log\d*|ln|logarithms?)\b/i.test(titles))
    return `${read} they stand, but its title speaks of logarithms.`;
  if (series.some(({ quantity }) => quantity === undefined)) {
    const [pattern, subject] = OTHER_SUBJECT[wanted];
    if (pattern.test(`${table.label} ${titles}`))
      return `${read} ${wanted}, but its name or title speaks of ${subject}.`;
    if (program === 'Rpath' && wanted === 'biomass')
      return `${table.name} has no Type for its values, like Rpath's files of catches. They were read as biomass. Add a Type of "absolute" or "index" to settle it.`;
  }
  const unknown = series.find(
    ({ source, quantity }) => source.meaning?.isPlain === false && quantity !== 'index',
  );
  return unknown && `In ${table.name}, the column "${unknown.label}" was read as ${wanted}.`;
}

function yearDoubt({ table, years }: SeriesTable): string | undefined {
  const jump = years.findIndex((year, k) => k > 0 && year - years[k - 1] > LONGEST_LIKELY_GAP);
  if (jump < 0) return undefined;
  return `In ${table.name}, the years jump from ${years[jump - 1]} to ${years[jump]}. Is one mistyped, or are they not years of four digits?`;
}

function codeDoubt(
  { table }: SeriesTable,
  points: ReadonlyMap<Series, readonly Point[]>,
): string | undefined {
  const coded = [...points].flatMap(([{ species }, own]) => {
    const isNines = ({ value }: Point): boolean => /^9{3,}(?:\.9+)?$/.test(String(value));
    const nines = own.filter(isNines);
    if (nines.length === 0) return [];
    const typical = typicalValue(own.filter((point) => !isNines(point)).map(({ value }) => value));
    return nines
      .filter(({ value }) => value > 10 * (typical ?? Infinity))
      .map(({ moment, value }) => `${species} in ${moment.year} (${value})`);
  });
  if (coded.length === 0) return undefined;
  return `In ${table.name}, these were read as values, but look like codes for a missing one: ${listOf(coded, 4)}. If they are, leave the cells blank.`;
}

function errorDoubt(
  { table }: SeriesTable,
  points: ReadonlyMap<Series, readonly Point[]>,
): string | undefined {
  const vague = [...points].flatMap(([{ species }, own]) => {
    const error = typicalValue(own.map((point) => point.error ?? 0)) ?? 0;
    return error > GREATEST_LIKELY_ERROR ? [`${species} (log-sd ${formatNumber(error, 2)})`] : [];
  });
  if (vague.length === 0) return undefined;
  return `In ${table.name}, the error is very large for ${listOf(vague, 4)}. If it is in per cent, write that in its header, as in "CV (%)".`;
}

import { type FoodWeb, type Observation, type Schedule, listOf } from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import type { ObservationSettings } from './observations.ts';

/** What a comparison cannot use of the observations, and where they do not fit the web or the forcing. */
export function observationWarnings(
  { biomassUnit }: FoodWeb,
  observations: readonly Observation[],
  { schedule, relative }: ObservationSettings & { readonly schedule?: Schedule },
): string[] {
  const inOtherUnits = observations.filter(
    ({ kind, unit }) => kind !== 'index' && unit !== undefined && unit !== (biomassUnit ?? unit),
  );
  return [
    observations.some(({ error }) => error !== undefined) &&
      `The deviations that come with the observations are unused. The test takes one error for all series, from ${settingText('observationError', 'SD')}.`,
    relative !== true &&
      inOtherUnits.length > 0 &&
      `The observations of ${listOf([...new Set(inOtherUnits.map(({ species }) => species))])} are not in the web's ${biomassUnit}, and were tested as if they were.`,
    overlapWarning(observations, schedule),
  ].filter((warning) => warning !== false);
}

function overlapWarning(
  observations: readonly Observation[],
  schedule: Schedule | undefined,
): string | false {
  if (schedule?.startYear === undefined || schedule.changes.length === 0) return false;
  const { startYear, changes } = schedule;
  const forced = spanOf(changes.map(({ time }) => Math.floor(startYear + time)));
  const observed = spanOf(observations.map(({ year }) => year));
  if (forced.first <= observed.last && forced.last >= observed.first) return false;
  const effect =
    forced.first > observed.last
      ? 'so the forcing has no effect on the test'
      : 'so only its last values count';
  return `The years of the forcing (${forced.first} to ${forced.last}) do not overlap the observed years (${observed.first} to ${observed.last}), ${effect}.`;
}

function spanOf(years: readonly number[]): { first: number; last: number } {
  return {
    first: years.reduce((least, year) => Math.min(least, year), Infinity),
    last: years.reduce((most, year) => Math.max(most, year), -Infinity),
  };
}

import { type Observation, type Simulation, listOf } from '@foodweb/core';
import { hasUndatedTimes } from '@foodweb/core/internal/simulation';
import type { ComparisonSettings } from './plan.ts';

/** What the user should know of settings that are allowed, but weaken the test. */
export function designWarnings(
  { runs, noise, schedule, burnIn }: ComparisonSettings,
  measures: number,
  observed: boolean,
): string[] {
  const unaligned =
    observed &&
    schedule !== undefined &&
    hasUndatedTimes(schedule) &&
    schedule.period === undefined;
  const lastChange = schedule?.changes.reduce((latest, { time }) => Math.max(latest, time), 0) ?? 0;
  return [
    schedule?.period === undefined &&
      lastChange > 0 &&
      lastChange <= burnIn &&
      `The forcing last changes at time ${lastChange}, within the burn-in of ${burnIn}, so the patterns see only its final values.`,
    runs < Math.max(39, 2 * measures) &&
      `${runs} runs are few for ${measures} patterns: the test will miss some real differences. Use ${Math.max(499, 2 * measures)} or more, or fewer patterns.`,
    noise === 0 &&
      'Without noise, the runs of a deterministic model may all be the same, and then count as one.',
    unaligned &&
      `The first observed year is the forcing's time ${burnIn}, after the burn-in. Give the forcing in calendar years to line the two up.`,
  ].filter((warning) => warning !== false);
}

export function timeUnitWarnings(label: string, { timeUnit }: Simulation): string[] {
  return timeUnit === undefined
    ? []
    : [`${label} counts time in ${timeUnit}. They are compared here as if they were years.`];
}

/** A survey's 0 often means only that none was found. */
export function zeroWarnings(observations: readonly Observation[]): string[] {
  const zeros = observations
    .filter(({ biomass }) => biomass === 0)
    .map(({ species, year }) => `${species} in ${year}`);
  if (zeros.length === 0) return [];
  return [
    `The observed biomass is 0 for ${listOf(zeros)}. A series with a 0 has no level, which counts against every model that keeps the species alive. If the survey only missed it, leave the cell blank.`,
  ];
}

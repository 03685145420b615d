import type { Simulation } from '@foodweb/core';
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
    schedule.startYear === undefined &&
    schedule.period === undefined;
  return [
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

// What a user should know of how a forcing meets a model.
import { InputError } from '../errors.ts';
import { type Schedule, forcesCatch } from '../forcing/schedule.ts';
import type { ConfiguredModel } from './configure.ts';
import type { Finding } from './model.ts';

/** A model that knew nothing of the catch would run with no fishing at all. */
export function refuseUnfollowedCatch(
  { model, label }: ConfiguredModel,
  schedule: Schedule | undefined,
): void {
  if (forcesCatch(schedule) && model.followsCatch !== true)
    throw new InputError(
      `${label} cannot follow a forced catch. A model that can, declares followsCatch.`,
    );
}

export function forcingNotes(
  schedule: Schedule | undefined,
  years: number,
  timeUnit?: string,
): string[] {
  const unused = schedule?.changes.filter(({ time }) => time >= years).length ?? 0;
  return [
    unused > 0 &&
      `The run ends at time ${years}, and so does not reach ${unused} of the forcing's changes.`,
    forcesCatch(schedule) &&
      `Each year, a forced catch sets the harvest rate to catch / biomass, and to at most ${schedule?.maxHarvest ?? '1 or twice the stated harvest, whichever is greater'}.`,
    schedule !== undefined &&
      timeUnit !== undefined &&
      `The forcing's times are read in ${timeUnit}.`,
  ].filter((note) => note !== false);
}

export function calendarFindings(schedule: Schedule | undefined, timeUnit?: string): Finding[] {
  if (schedule?.startYear === undefined || timeUnit === undefined) return [];
  return [
    {
      text: `The forcing is in calendar years, but this model counts time in ${timeUnit}. Each year of the forcing lasts one of those.`,
      warning: true,
    },
  ];
}

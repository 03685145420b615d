import { InputError } from '../errors.ts';
import { listOf } from '../text/phrases.ts';
import { FIRST_CALENDAR_YEAR, type Schedule, hasUndatedTimes, startingIn } from './schedule.ts';

export interface ObservedYears {
  readonly startYear: number;
  /** The years from the start to the last observation, both included. */
  readonly length: number;
}

export interface AlignedForcing {
  /** Its time 0 is the year in which the models start. */
  readonly schedule?: Schedule;
  readonly warnings: readonly string[];
}

/**
 * Lines a forcing up with the observed years. One that repeats counts from the start.
 * It acts until time `end`, which by default is that of the last observation.
 */
export function alignedForcing(
  given: Schedule | undefined,
  years: ObservedYears,
  end: number = years.length - 1,
): AlignedForcing {
  if (given === undefined) return { warnings: [] };
  const { startYear } = years;
  if (given.period !== undefined) return { schedule: startingIn(given, startYear), warnings: [] };

  // Observed years such as 1, 2, 3 are on the same axis as a forcing's times that are no calendar years.
  const hasCalendar = startYear >= FIRST_CALENDAR_YEAR;
  const { startYear: origin = hasCalendar ? startYear : 0 } = given;
  const schedule = startingIn({ ...given, startYear: origin }, startYear);
  const warnings = lateStartWarnings(schedule, years, end);
  if (hasCalendar && hasUndatedTimes(given))
    warnings.push(
      `Times of the forcing that are no calendar years count from the start: time 0 is ${startYear}.`,
    );
  return { schedule, warnings };
}

/** Throws an error if the catches start too late to have any effect. */
function lateStartWarnings(
  { changes }: Schedule,
  { startYear, length }: ObservedYears,
  end: number,
): string[] {
  const inOrder = changes.toSorted((a, b) => a.time - b.time);
  const yearOf = (time: number): number => Math.floor(startYear + time);
  const observed = `the observations run from ${startYear} to ${yearOf(length - 1)}`;
  const firstCatch = inOrder.find(({ trait }) => trait === 'catch');
  if (firstCatch !== undefined && firstCatch.time >= end)
    throw new InputError(
      `The catches start in ${yearOf(firstCatch.time)}, but ${observed}, so they would have no effect. Number the years of both in the same way.`,
    );
  if (inOrder.length > 0 && inOrder[0].time >= end)
    return [
      `The forcing starts in ${yearOf(inOrder[0].time)}, but ${observed}, so it has no effect.`,
    ];

  const fished = new Set<string>();
  const late: string[] = [];
  for (const { trait, species, time } of inOrder) {
    if ((trait !== 'catch' && trait !== 'harvest') || fished.has(species)) continue;
    fished.add(species);
    if (trait === 'catch' && time > 0) late.push(`${species} (${yearOf(time)})`);
  }
  if (late.length === 0) return [];
  return [
    `The models start in ${startYear}, before the first catch of ${listOf(late, 4)}. Until then, the web's own harvest is used.`,
  ];
}

import { InputError, refuseProblems } from '../errors.ts';
import { didYouMean } from '../text/nearest-name.ts';
import { listOf } from '../text/phrases.ts';

/** Times from this on are calendar years. */
export const FIRST_CALENDAR_YEAR = 1000;

export const FORCED_TRAITS = ['import', 'export', 'harvest'] as const;
export type ForcedTrait = (typeof FORCED_TRAITS)[number];

/** From `time` on, in years since the run's start, a species' trait takes this value. */
export interface Change {
  readonly time: number;
  readonly species: string;
  /** A `catch` is an amount per year. It takes the place of the harvest, until a harvest is forced. */
  readonly trait: ForcedTrait | 'catch';
  readonly value: number;
  /** In a schedule that has a calendar: this time has none, and counts from the start in any year. */
  readonly undated?: true;
}

/** Until its first change, a trait has the web's value. Each change then holds until the next. */
export interface Schedule {
  readonly changes: readonly Change[];
  /** If given, the changes repeat with this period, in years. */
  readonly period?: number;
  /** The calendar year of time 0, if the times came from one. It lines the forcing up with observations. */
  readonly startYear?: number;
  /** The greatest harvest rate that a catch may set. By default, 1 or twice the stated harvest, whichever is greater. */
  readonly maxHarvest?: number;
}

const FORCEABLE: readonly string[] = [...FORCED_TRAITS, 'catch'];

export function forcesCatch(schedule: Schedule | undefined): boolean {
  return schedule?.changes.some(({ trait }) => trait === 'catch') === true;
}

export function hasUndatedTimes({ startYear, changes }: Schedule): boolean {
  return startYear === undefined || changes.some(({ undated }) => undated);
}

/** The same schedule with time 0 in another calendar year. One that has no calendar stays as it is. */
export function startingIn(schedule: Schedule, startYear: number): Schedule {
  if (schedule.startYear === undefined) return schedule;
  if (schedule.period !== undefined)
    throw new InputError(
      'With observations, a repeating forcing must count its times from 0, not in calendar years.',
    );
  const delay = schedule.startYear - startYear;
  // Changes from before the run all fall on its start, where the latest holds.
  const inOrder = schedule.changes.toSorted((a, b) => a.time - b.time);
  const atStart = new Map<string, Change>();
  const later: Change[] = [];
  for (const change of inOrder) {
    const time = change.undated ? change.time : change.time + delay;
    if (time > 0) later.push({ ...change, time });
    else atStart.set(targetOf(change), { ...change, time: 0 });
  }
  return { ...schedule, changes: [...atStart.values(), ...later], startYear };
}

/** A forcing and a table of catches as one schedule. In calendar years, it starts with the earlier one. */
export function withCatches(forcing: Schedule, catches: Schedule): Schedule {
  if (forcing.period !== undefined)
    throw new InputError(
      'A repeating forcing cannot be joined with a table of catches. Write it out for every year.',
    );
  const fished = new Set(catches.changes.map(({ species }) => species));
  const twice = forcing.changes
    .filter(({ trait, species }) => isFishing(trait) && fished.has(species))
    .map(({ species }) => species);
  if (twice.length > 0)
    throw new InputError(
      `Both the forcing and the table of catches set the fishing of ${listOf([...new Set(twice)])}. Keep one of them.`,
    );
  const years = [forcing, catches].flatMap(({ startYear }) => startYear ?? []);
  if (years.length === 0)
    return { ...forcing, ...catches, changes: [...forcing.changes, ...catches.changes] };
  const startYear = Math.min(...years);
  const changes = [forcing, catches].flatMap((one): readonly Change[] =>
    one.startYear === undefined
      ? one.changes.map((change) => ({ ...change, undated: true }))
      : startingIn(one, startYear).changes,
  );
  return { ...forcing, ...catches, changes, startYear };
}

/** Throws an error that lists all that is wrong with a schedule, for a web of these species. */
export function refuseBadSchedule(schedule: Schedule, names: readonly string[]): void {
  const { changes, period = Infinity, maxHarvest = 1 } = schedule;
  const problems = changes.flatMap((change) => problemOf(change, names, period) ?? []);
  if (!(maxHarvest > 0 && maxHarvest < Infinity))
    problems.push(`The greatest harvest rate must be above 0, not ${maxHarvest}.`);
  refuseProblems([...new Set([...problems, ...doubleFishing(changes)])]);
}

function isFishing(trait: Change['trait']): boolean {
  return trait === 'harvest' || trait === 'catch';
}

/** What a change replaces. A catch and a harvest replace each other. */
function targetOf({ trait, species }: Change): string {
  return `${isFishing(trait) ? 'fishing' : trait} of ${species}`;
}

function doubleFishing(changes: readonly Change[]): string[] {
  const keyOf = ({ time, species }: Change): string => `${time} ${species}`;
  const harvested = new Set(changes.filter(({ trait }) => trait === 'harvest').map(keyOf));
  if (harvested.size === 0) return [];
  return changes
    .filter((change) => change.trait === 'catch' && harvested.has(keyOf(change)))
    .map(
      ({ species }) => `The forcing sets both a catch and a harvest for ${species} at one time.`,
    );
}

function problemOf(
  { time, species, trait, value }: Change,
  names: readonly string[],
  period: number,
): string | undefined {
  if (!names.includes(species))
    return `The forcing names "${species}", which is not in the web.${didYouMean(species, names)}`;
  if (!FORCEABLE.includes(trait))
    return `"${trait}" cannot be forced.${didYouMean(trait, FORCEABLE)}`;
  if (!(value >= 0 && value < Infinity))
    return `The forced ${trait} of ${species} must be 0 or more, not ${value}.`;
  if (!(time >= 0)) return `A forcing time must be 0 or more, not ${time}.`;
  if (time >= period) return `The forcing time ${time} is not within its period of ${period}.`;
  return undefined;
}

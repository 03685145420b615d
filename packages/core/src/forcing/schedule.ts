import { refuseProblems } from '../errors.ts';
import { didYouMean } from '../text/nearest-name.ts';
import { type FoodWeb, speciesNames } from '../web/food-web.ts';
import type { Conditions, Forcing } from './forcing.ts';

export const FORCED_TRAITS = ['import', 'export', 'harvest'] as const;
export type ForcedTrait = (typeof FORCED_TRAITS)[number];

/** From `time` on, in years since the run's start, a species' trait takes this value. */
export interface Change {
  readonly time: number;
  readonly species: string;
  readonly trait: ForcedTrait;
  readonly value: number;
}

/** Until its first change, a trait has the web's value. Each change then holds until the next. */
export interface Schedule {
  readonly changes: readonly Change[];
  /** If given, the changes repeat with this period, in years. */
  readonly period?: number;
  /** The calendar year of time 0, if the times came from one. It lines the forcing up with observations. */
  readonly startYear?: number;
}

/** Times closer than this are the same: twelve steps of 1/12 make a year. */
export const TIME_ROUNDING = 1e-9;

/** The forcing that a schedule describes. */
export class ScheduleLookup implements Forcing {
  private readonly period: number;
  private readonly times: number[] = [0];
  private readonly firstCycle: Conditions[];
  /** Later cycles start from the values that the one before left. */
  private readonly laterCycles: Conditions[];

  constructor(web: FoodWeb, stated: Conditions, { changes, period = Infinity }: Schedule) {
    const names = speciesNames(web);
    refuseProblems([...new Set(changes.flatMap((change) => problemsOf(change, names, period)))]);
    this.period = period;
    const groups: Change[][] = [[]];
    for (const change of changes.toSorted((a, b) => a.time - b.time)) {
      if (change.time > this.times[this.times.length - 1] + TIME_ROUNDING) {
        this.times.push(change.time);
        groups.push([]);
      }
      groups[groups.length - 1].push(change);
    }
    const cycleFrom = (start: Conditions): Conditions[] => {
      let current = start;
      return groups.map((group) => {
        const next = { ...current };
        for (const { trait, species, value } of group) {
          if (next[trait] === current[trait]) next[trait] = current[trait].slice();
          next[trait][names.indexOf(species)] = value;
        }
        return (current = next);
      });
    };
    this.firstCycle = cycleFrom(stated);
    this.laterCycles = period < Infinity ? cycleFrom(this.firstCycle[groups.length - 1]) : [];
  }

  at(time: number): Conditions {
    const start = this.cycleStart(time);
    return (start === 0 ? this.firstCycle : this.laterCycles)[this.position(time - start)];
  }

  nextChange(time: number): number {
    const start = this.cycleStart(time);
    return start + (this.times.at(this.position(time - start) + 1) ?? this.period);
  }

  private cycleStart(time: number): number {
    const cycles = Math.floor((time + TIME_ROUNDING) / this.period);
    return cycles === 0 ? 0 : cycles * this.period;
  }

  private position(time: number): number {
    let [low, high] = [0, this.times.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.times[middle] <= time + 2 * TIME_ROUNDING) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

function problemsOf(
  { time, species, trait, value }: Change,
  names: string[],
  period: number,
): string[] {
  if (!names.includes(species)) {
    return [
      `The forcing names "${species}", which is not in the web.${didYouMean(species, names)}`,
    ];
  }
  if (!FORCED_TRAITS.includes(trait))
    return [`"${trait}" cannot be forced.${didYouMean(trait, FORCED_TRAITS)}`];
  if (!(value >= 0 && value < Infinity)) {
    return [`The forced ${trait} of ${species} must be 0 or more, not ${value}.`];
  }
  if (!(time >= 0)) return [`A forcing time must be 0 or more, not ${time}.`];
  return time < period ? [] : [`The forcing time ${time} is not within its period of ${period}.`];
}

import { type FoodWeb, speciesNames } from '../web/food-web.ts';
import { usualMaxHarvest } from './catch.ts';
import { type Conditions, type Forcing, TIME_ROUNDING, statedConditions } from './conditions.ts';
import { type Change, type Schedule, forcesCatch, refuseBadSchedule } from './schedule.ts';

/** The forcing that a schedule describes. */
export class ScheduleLookup implements Forcing {
  private readonly period: number;
  private readonly times: number[] = [0];
  private readonly firstCycle: Conditions[];
  /** Later cycles start from the values that the one before left. */
  private readonly laterCycles: Conditions[];

  constructor(web: FoodWeb, schedule: Schedule) {
    const names = speciesNames(web);
    refuseBadSchedule(schedule, names);
    this.period = schedule.period ?? Infinity;
    const groups: Change[][] = [[]];
    for (const change of schedule.changes.toSorted((a, b) => a.time - b.time)) {
      if (change.time > this.times[this.times.length - 1] + TIME_ROUNDING) {
        this.times.push(change.time);
        groups.push([]);
      }
      groups[groups.length - 1].push(change);
    }
    const positions = new Map(names.map((name, s) => [name, s]));
    const cycleFrom = (start: Conditions): Conditions[] => {
      let current = start;
      return groups.map((group) => {
        current = afterChanges(current, group, positions);
        return current;
      });
    };
    this.firstCycle = cycleFrom(conditionsBefore(web, schedule));
    this.laterCycles = this.period < Infinity ? cycleFrom(this.firstCycle[groups.length - 1]) : [];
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
    let low = 0;
    let high = this.times.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.times[middle] <= time + 2 * TIME_ROUNDING) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

function conditionsBefore(web: FoodWeb, schedule: Schedule): Conditions {
  const stated = statedConditions(web);
  if (!forcesCatch(schedule)) return stated;
  return {
    ...stated,
    catch: new Float64Array(web.species.length),
    maxHarvest: stated.harvest.map((rate) => schedule.maxHarvest ?? usualMaxHarvest(rate)),
  };
}

/** Arrays that no change touches are shared with the conditions before. */
function afterChanges(
  before: Conditions,
  changes: readonly Change[],
  positions: ReadonlyMap<string, number>,
): Conditions {
  const after = { ...before };
  const set = (trait: Change['trait'], s: number, value: number): void => {
    let values = after[trait];
    if (values === undefined) return;
    if (values === before[trait]) values = values.slice();
    values[s] = value;
    after[trait] = values;
  };
  for (const { trait, species, value } of changes) {
    const s = positions.get(species) ?? -1;
    set(trait, s, value);
    if (trait === 'catch') set('harvest', s, 0);
    if (trait === 'harvest') set('catch', s, 0);
  }
  return after;
}

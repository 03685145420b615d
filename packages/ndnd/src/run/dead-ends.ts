import {
  NoSolutionError,
  type SimulationEvent,
  counted,
  formatNumber,
  listOf,
} from '@foodweb/core';
import type { StatedStep } from '../infeasibility/constraints.ts';
import { explainInfeasibility } from '../infeasibility/explain.ts';
import type { DeadEndPolicy } from './null-options.ts';

/** The constraint with the largest part in a dead end. */
export interface Cause {
  readonly species: string;
  readonly constraint: string;
}

/** A null model's way from one row of a trajectory to the next. */
export interface Stepper {
  /** Fills in the step from `row`, or says why there is none. */
  advance(row: number): Cause | undefined;
  /** The step that was last tried. */
  lastStep(): StatedStep;
}

const FURTHEST_YEARS_BACK = 64;

/**
 * Steps through the times. At a dead end it goes back a year, and twice as far each time that the
 * same year fails again. Returns the dead ends.
 */
export function stepThrough(
  time: Float64Array,
  stepper: Stepper,
  policy: DeadEndPolicy,
  linkCount: number,
): SimulationEvent[] {
  const steps = time.length - 1;
  const yearOf = (row: number): number => Math.floor(time[row] + 1e-9);
  // Dead ends dominate once they outnumber the steps. A small web gets several for each step, since
  // they cost little. Nothing here counts seconds, so a run ends in the same way on every machine.
  const allowance =
    policy.patience * Math.max(steps, (200 * Math.max(200, steps)) / (linkCount + 10));
  const mostDraws =
    steps + allowance * Math.min(FURTHEST_YEARS_BACK, Math.max(4, 1e4 / (linkCount + 10)));
  const failures = new Map<number, number>();
  const events: SimulationEvent[] = [];
  let furthest = 0;
  for (let row = 0, draws = 0; row < steps; draws++) {
    if (events.length > allowance || draws > mostDraws) {
      throw new NoSolutionError(dominated(events, time[furthest], time[steps]), { byChance: true });
    }
    const cause = stepper.advance(row);
    if (cause === undefined) {
      row++;
      furthest = Math.max(furthest, row);
      if (failures.size > 0 && yearOf(row) > yearOf(row - 1)) failures.delete(yearOf(row - 1));
      continue;
    }
    if (row === 0 || policy.deadEnd === 'stop') throw deadEndError(stepper.lastStep(), time[row]);
    events.push({ kind: 'dead-end', time: time[row], ...cause });
    const repeats = failures.get(yearOf(row)) ?? 0;
    failures.set(yearOf(row), repeats + 1);
    const yearsBack = Math.min(FURTHEST_YEARS_BACK, 2 ** repeats);
    row = Math.max(0, row - Math.ceil(yearsBack / time[1] - 1e-9));
  }
  return events;
}

export function deadEndError(step: StatedStep, time: number): NoSolutionError {
  const { text, details } = explainInfeasibility(step);
  const opening =
    time === 0
      ? 'The first year has no solution.'
      : `The run met a dead end at time ${formatNumber(time, 6)}.`;
  // Other noise may give a first year that has one.
  return new NoSolutionError(`${opening} ${text}`, { details, byChance: time === 0 });
}

function dominated(events: readonly SimulationEvent[], reached: number, years: number): string {
  const counts = new Map<string, number>();
  for (const { species, constraint } of events) {
    const cause = `${constraint} of ${species}`;
    counts.set(cause, (counts.get(cause) ?? 0) + 1);
  }
  const commonest = [...counts].toSorted((a, b) => b[1] - a[1]).slice(0, 5);
  return [
    `Dead ends dominate: after ${counted(events.length, 'dead end')}, the run had reached year ${formatNumber(reached)} of ${years}.`,
    `Their commonest causes were ${listOf(commonest.map(([cause, count]) => `${cause} (${count})`))}.`,
    'Try fewer years, less noise, looser limits for those species, or a web aggregated to about 10 groups. The option patience=10 tries ten times as long.',
  ].join('\n');
}

import { InputError } from '../errors.ts';
import { formatNumber } from '../text/phrases.ts';
import type { FoodWeb } from '../web/food-web.ts';

export interface SimulationEvent {
  /** `extinction`, `dead-end` and `capped-catch` are built in. */
  readonly kind: string;
  readonly time: number;
  readonly species?: string;
  /** For a dead end, the constraint of `species` that had the largest part in it. */
  readonly constraint?: string;
}

/** How often one of a species' constraints held the model back. */
export interface Binding {
  readonly species: string;
  readonly constraint: string;
  /** The share of steps that ended close against it. */
  readonly share: number;
}

/** One run. Tables are flat, row after row, with species and links in the web's order. */
export interface Trajectory {
  readonly time: Float64Array;
  /** A row per time. The first is the state that the model starts from. */
  readonly biomass: Float64Array;
  /** A row per step, of mean rates over the step. Absent if the model has no flows. */
  readonly flows?: Float64Array;
  /** A row per step, of each species' mean rate of catch. Absent if the model has no harvest. */
  readonly catches?: Float64Array;
  readonly events: readonly SimulationEvent[];
  readonly bindings?: readonly Binding[];
}

/** A trajectory that a model is still filling in. */
export interface TrajectoryDraft extends Trajectory {
  readonly flows: Float64Array;
  readonly catches: Float64Array;
  readonly events: SimulationEvent[];
}

/** The numbers in one run: 400 MB. */
const MOST_VALUES = 5e7;

export function stepCount({ years, step }: { years: number; step: number }): number {
  const steps = Math.round(years / step);
  if (!(step > 0 && steps >= 1 && Math.abs(steps * step - years) <= 1e-9 * years)) {
    throw new InputError(
      `The step (${formatNumber(step, 6)}) must divide the length of the run (${years}). A fraction such as 1/12 is exact.`,
    );
  }
  return steps;
}

/** A trajectory of the right shape, with its times set and zeros elsewhere. */
export function blankTrajectory(
  web: FoodWeb,
  span: { years: number; step: number },
): TrajectoryDraft {
  const steps = stepCount(span);
  const values = steps * (2 * web.species.length + web.links.length);
  if (values > MOST_VALUES) {
    throw new InputError(
      `One run would hold ${formatNumber(values)} numbers, and the limit is ${formatNumber(MOST_VALUES)}. Use fewer years or a longer step.`,
    );
  }
  const time = new Float64Array(steps + 1);
  for (let row = 1; row <= steps; row++) time[row] = (row * span.years) / steps;
  return {
    time,
    biomass: new Float64Array((steps + 1) * web.species.length),
    flows: new Float64Array(steps * web.links.length),
    catches: new Float64Array(steps * web.species.length),
    events: [],
  };
}

/** A view of one row of a flat table. */
export function rowOf(table: Float64Array, width: number, row: number): Float64Array {
  return table.subarray(row * width, (row + 1) * width);
}

/** The mean of a flat table's rows, from `firstRow` to the last. */
export function meanOfRows(table: Float64Array, width: number, firstRow: number = 0): Float64Array {
  const sum = new Float64Array(width);
  for (let at = firstRow * width; at < table.length; at++) sum[at % width] += table[at];
  return sum.map((total) => total / (table.length / width - firstRow));
}

/** An extinction for each row at which a species is newly at zero. */
export function zeroBiomassEvents(
  web: FoodWeb,
  { time, biomass }: Pick<Trajectory, 'time' | 'biomass'>,
): SimulationEvent[] {
  const count = web.species.length;
  const events: SimulationEvent[] = [];
  for (let at = 0; at < biomass.length; at++) {
    if (biomass[at] > 0 || (at >= count && biomass[at - count] === 0)) continue;
    events.push({
      kind: 'extinction',
      time: time[Math.floor(at / count)],
      species: web.species[at % count].name,
    });
  }
  return events;
}

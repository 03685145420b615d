import { type Sum, Tableau } from './tableau.ts';

/** Within this share of its margin, a variable is at its limit. Rounding would break such ties differently in each unit. */
const TIED = 1e-9;

/**
 * Free variables and sums of them, each between simple bounds, with a current point.
 * The functions beside this file move the point; callers write the bounds.
 */
export class Polytope {
  readonly tableau: Tableau;
  readonly size: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly value: Float64Array;
  /** An estimate of each variable's usual distance to its nearer bound. It only guides the work. */
  readonly width: Float64Array;
  /** How far inside its bounds `advance` keeps each variable. */
  readonly margin: Float64Array;
  /** How far outside its bounds rounding may have left each variable. */
  readonly slop: Float64Array;

  /** Give the usual size of each sum if they are in different units. It keeps the tableau accurate. */
  constructor(freeCount: number, sums: readonly Sum[], sumSizes?: readonly number[]) {
    this.tableau = new Tableau(freeCount, sums, sumSizes);
    this.size = freeCount + sums.length;
    this.lower = new Float64Array(this.size);
    this.upper = new Float64Array(this.size).fill(Infinity);
    this.value = new Float64Array(this.size);
    this.width = new Float64Array(this.size).fill(1);
    this.margin = new Float64Array(this.size);
    this.slop = new Float64Array(this.size);
  }

  isFixed(variable: number): boolean {
    return this.lower[variable] === this.upper[variable];
  }

  fix(variable: number, value: number): void {
    this.lower[variable] = this.upper[variable] = value;
    this.width[variable] = this.margin[variable] = 0;
  }

  /** The current value, less any rounding beyond the bounds. */
  valueWithinBounds(variable: number): number {
    return Math.min(this.upper[variable], Math.max(this.lower[variable], this.value[variable]));
  }

  /** Works out the basic variables from the non-basic ones. */
  recompute(): void {
    const { basic, nonBasic, entries, rows, sizes, rowCount, columnCount } = this.tableau;
    const { value } = this;
    for (let row = 0; row < rowCount; row++) value[basic[row]] = 0;
    for (let column = 0, start = 0; column < columnCount; column++, start += rowCount) {
      const amount = value[nonBasic[column]];
      for (let k = start, end = start + sizes[column]; k < end; k++) {
        value[basic[rows[k]]] += amount * entries[start + rows[k]];
      }
    }
  }

  /** Adds `amount` to a column's variable, and lets the basic variables follow. */
  move(column: number, amount: number): void {
    const { basic, nonBasic, entries, rows, sizes, rowCount } = this.tableau;
    const start = column * rowCount;
    this.value[nonBasic[column]] += amount;
    for (let k = start, end = start + sizes[column]; k < end; k++) {
      this.value[basic[rows[k]]] += amount * entries[start + rows[k]];
    }
  }

  /** The bound that a variable meets when it moves in the sign of `direction`, margin included. */
  limit(variable: number, direction: number): number {
    return direction > 0
      ? this.upper[variable] - this.margin[variable]
      : this.lower[variable] + this.margin[variable];
  }

  /** How far a variable can move in the sign of `direction`. Negative if it is already beyond. */
  room(variable: number, direction: number): number {
    const distance = this.limit(variable, direction) - this.value[variable];
    if (Math.abs(distance) < TIED * this.margin[variable]) return 0;
    return direction > 0 ? distance : -distance;
  }

  /** Whether a variable is too far towards the bound in `direction`, or past it. */
  overshoots(variable: number, direction: number): boolean {
    return this.room(variable, direction) < -this.margin[variable] / 2 - this.slop[variable];
  }

  /**
   * One simplex step: moves a column's variable in `direction` (±1) by `distance`, or until some
   * variable meets its limit, and pivots if that one is basic. Returns the distance moved.
   * In phase 1, a variable that already overshoots does not block: its own turn will come.
   */
  advance(column: number, direction: number, distance: number, phase: 1 | 2): number {
    const { basic, nonBasic, entries, rows, sizes, rowCount } = this.tableau;
    const start = column * rowCount;
    const moving = nonBasic[column];
    const ownRoom = this.room(moving, direction);
    let step = Math.min(distance, ownRoom);
    let blocking = -1;
    for (let k = start, end = start + sizes[column]; k < end; k++) {
      const row = rows[k];
      const rate = direction * entries[start + row];
      const room = Math.max(0, this.room(basic[row], rate));
      const spare = room - step * Math.abs(rate);
      const tied = TIED * this.margin[basic[row]];
      // Ties go to the lowest variable, as Bland's rule against cycling asks.
      if (spare < -tied || (spare <= tied && blocking >= 0 && basic[row] < basic[blocking])) {
        if (phase === 1 && this.overshoots(basic[row], rate)) continue;
        step = Math.min(step, room / Math.abs(rate));
        blocking = row;
      }
    }
    if (step === Infinity) return step;
    this.move(column, direction * step);
    if (blocking >= 0) {
      const blocked = basic[blocking];
      if (step > 0)
        this.value[blocked] = this.limit(blocked, direction * entries[start + blocking]);
      this.tableau.pivot(blocking, column);
    } else if (step === ownRoom) {
      this.value[moving] = this.limit(moving, direction);
    }
    return step;
  }
}

/** A cap on the simplex steps for one goal, far above what any sound problem needs. */
export function stepLimit(polytope: Polytope): number {
  return 1000 + 200 * polytope.size;
}

/** Choices that tie go to the first, and not to rounding, which would change with the unit of biomass. */
export const CLEARLY_MORE = 1 + 1e-9;

/** Steps without movement after which the choice of column follows Bland's rule. */
export const STALLS_BEFORE_BLAND = 30;

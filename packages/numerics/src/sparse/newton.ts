import { NormalEquations } from './cholesky.ts';
import { type Equations, dot, multiply } from './matrix.ts';

/** A step goes at most this share of the way to a bound. */
const STEP_SHARE = 0.9;
const REFINEMENTS = 2;

/** One bound of every variable. Where there is none, or the variable is fixed, the room is Infinity. */
export interface Side {
  /** +1 if the room grows with the variable, as for a lower bound. */
  readonly sign: number;
  readonly room: Float64Array;
  readonly multiplier: Float64Array;
}

export interface NewtonStep {
  /** The change that a whole step would make in each variable. */
  readonly change: Float64Array;
  readonly rowChange: Float64Array;
  /** What that change leaves of the residual, weighed by the rows' multipliers: near 0 unless rounding prevails. */
  readonly unsolved: number;
}

/**
 * Primal–dual Newton steps towards the analytic centre, where room × multiplier is 1 for every bound.
 * The point is always inside its bounds, and meets the equations only after a whole step.
 */
export class CentringPath {
  readonly equations: Equations;
  readonly value: Float64Array;
  readonly sides: readonly [Side, Side];
  readonly rowMultiplier: Float64Array;
  private readonly normal: NormalEquations;

  constructor(equations: Equations, start: Float64Array) {
    const sideOf = (sign: number, bounds: Float64Array): Side => {
      const room = start.map((value, k) =>
        equations.isFixed(k) ? Infinity : sign * (value - bounds[k]),
      );
      return { sign, room, multiplier: room.map((distance) => 1 / distance) };
    };
    this.equations = equations;
    this.value = start.slice();
    this.sides = [sideOf(1, equations.lower), sideOf(-1, equations.upper)];
    this.rowMultiplier = new Float64Array(equations.rowCount);
    this.normal = new NormalEquations(equations);
  }

  /** What A·change must be for the point to meet the equations. */
  residual(): Float64Array {
    return multiply(this.equations.byRow, this.value).map((sum) => -sum);
  }

  nextStep(): NewtonStep {
    const { byRow, byColumn, size, rowCount } = this.equations;
    const [below, above] = this.sides;
    const force = multiply(byColumn, this.rowMultiplier);
    const compliance = new Float64Array(size);
    const change = new Float64Array(size);
    for (let k = 0; k < size; k++) {
      const stiffness = below.multiplier[k] / below.room[k] + above.multiplier[k] / above.room[k];
      compliance[k] = stiffness > 0 ? 1 / stiffness : 0;
      change[k] = compliance[k] * (force[k] + 1 / below.room[k] - 1 / above.room[k]);
    }
    this.normal.factorise(compliance);

    const residual = this.residual();
    const remainder = (): Float64Array =>
      multiply(byRow, change).map((sum, row) => residual[row] - sum);
    const rowChange = new Float64Array(rowCount);
    for (let round = 0; round < REFINEMENTS; round++) {
      const correction = this.normal.solve(remainder());
      const push = multiply(byColumn, correction);
      for (let row = 0; row < rowCount; row++) rowChange[row] += correction[row];
      for (let k = 0; k < size; k++) change[k] += compliance[k] * push[k];
    }
    return { change, rowChange, unsolved: Math.abs(dot(this.rowMultiplier, remainder())) };
  }

  /** Takes as much of the step as the bounds allow. Returns the share of it that the point took. */
  advance({ change, rowChange }: NewtonStep): number {
    let share = 1;
    let multiplierShare = 1;
    const multiplierChanges = this.sides.map(({ sign, room, multiplier }) =>
      multiplier.map((present, k) => {
        if (room[k] === Infinity) return 0;
        const growth = sign * change[k];
        const rise = (1 - present * growth) / room[k] - present;
        if (growth < 0) share = Math.min(share, (-STEP_SHARE * room[k]) / growth);
        if (rise < 0) multiplierShare = Math.min(multiplierShare, (-STEP_SHARE * present) / rise);
        return rise;
      }),
    );
    this.sides.forEach(({ sign, room, multiplier }, side) => {
      for (let k = 0; k < room.length; k++) {
        room[k] += share * sign * change[k];
        multiplier[k] += multiplierShare * multiplierChanges[side][k];
      }
    });
    const { lower, upper } = this.equations;
    const [below, above] = this.sides;
    for (let k = 0; k < change.length; k++) {
      if (this.equations.isFixed(k)) continue;
      // From the nearer bound, so that a value which has fallen far keeps its digits.
      const isLow = below.room[k] <= above.room[k];
      this.value[k] = isLow ? lower[k] + below.room[k] : upper[k] - above.room[k];
    }
    rowChange.forEach((amount, row) => (this.rowMultiplier[row] += multiplierShare * amount));
    return share;
  }
}

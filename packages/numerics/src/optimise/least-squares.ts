import { CholeskyDecomposition, Matrix } from 'ml-matrix';

export interface LeastSquaresProblem {
  /** The values to match to a target. Undefined where there are none, which scores worst. */
  predict(point: Float64Array): Float64Array | undefined;
  readonly start: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export interface LeastSquaresFit {
  readonly point: Float64Array;
  readonly sumOfSquares: number;
  /** False if it stopped at its limit of work, while it still gained. */
  readonly converged: boolean;
}

interface Evaluated {
  readonly point: Float64Array;
  readonly values: Float64Array;
}

/** A column of slopes for each coordinate. */
type Jacobian = Float64Array[];

/** The step of a finite difference, as a share of the range. It must be well above the noise of `predict`. */
const DIFFERENCE_STEP = 1e-4;
/** A value of ordinary size that changes by less than this has only been rounded differently. */
const ROUNDING = 1e-12;
/** No step moves a coordinate by more than this share of its range. */
const LONGEST_STEP = 0.25;
/** The search ends when a round of steps gains less than this share of the sum of squares. */
const LEAST_GAIN = 1e-3;
const MOST_ROUNDS = 20;
const MOST_STEPS_IN_ROUND = 20;
/** After this many refused steps, a round ends: few if it has gained, and more if it has not. */
const MOST_REFUSALS = { gained: 2, stuck: 8 };
const FIRST_DAMPING = 0.1;

/**
 * Bounded least squares by the Levenberg–Marquardt method. Each round finds the slopes by finite
 * differences, and then takes steps for as long as Broyden's update keeps those slopes useful.
 * One instance fits many targets, which share the slopes at the start.
 */
export class BoundedLeastSquares {
  private readonly problem: LeastSquaresProblem;
  private readonly range: Float64Array;
  private readonly start: Evaluated | undefined;
  private readonly startSlopes: Jacobian;

  constructor(problem: LeastSquaresProblem) {
    this.problem = problem;
    this.range = problem.upper.map((upper, k) => upper - problem.lower[k]);
    this.start = this.evaluate(problem.start);
    this.startSlopes = this.start === undefined ? [] : this.slopesAt(this.start);
  }

  /** Whether any of the first `count` values depends on a coordinate, at the start. */
  hasEffect(coordinate: number, count: number): boolean {
    const leastSlope = ROUNDING / (DIFFERENCE_STEP * this.range[coordinate]);
    return this.startSlopes[coordinate]
      .subarray(0, count)
      .some((slope) => Math.abs(slope) > leastSlope);
  }

  /** Undefined if there are no values at the start. */
  fit(target: Float64Array): LeastSquaresFit | undefined {
    if (this.start === undefined) return undefined;
    let current = this.start;
    let converged = false;
    for (let round = 0; round < MOST_ROUNDS && !converged; round++) {
      const slopes =
        round === 0 ? this.startSlopes.map((one) => one.slice()) : this.slopesAt(current);
      const before = squaredDistance(current.values, target);
      current = this.descend(current, slopes, target);
      converged = before - squaredDistance(current.values, target) <= LEAST_GAIN * before;
    }
    return {
      point: current.point,
      sumOfSquares: squaredDistance(current.values, target),
      converged,
    };
  }

  private evaluate(point: Float64Array): Evaluated | undefined {
    const values = this.problem.predict(point);
    return values?.every(Number.isFinite) === true ? { point, values } : undefined;
  }

  /** A coordinate that has no values on either side gets slopes of 0, and so stays where it is. */
  private slopesAt({ point, values }: Evaluated): Jacobian {
    const { lower, upper } = this.problem;
    return Array.from(point, (coordinate, k) => {
      for (const step of [DIFFERENCE_STEP * this.range[k], -DIFFERENCE_STEP * this.range[k]]) {
        if (coordinate + step > upper[k] || coordinate + step < lower[k]) continue;
        const near = this.evaluate(point.with(k, coordinate + step));
        if (near !== undefined)
          return near.values.map((value, row) => (value - values[row]) / step);
      }
      return new Float64Array(values.length);
    });
  }

  /** One round of steps. It changes `slopes`. */
  private descend(from: Evaluated, slopes: Jacobian, target: Float64Array): Evaluated {
    let current = from;
    let damping = FIRST_DAMPING;
    let refusals = 0;
    for (let steps = 0; steps < MOST_STEPS_IN_ROUND; steps++) {
      const point = this.dampedStep(current, slopes, target, damping);
      if (point.every((coordinate, k) => coordinate === current.point[k])) break;
      const next = this.evaluate(point);
      const sum = squaredDistance(current.values, target);
      const gain = next === undefined ? -Infinity : sum - squaredDistance(next.values, target);
      if (next !== undefined && gain > 0) {
        this.updateSlopes(slopes, current, next);
        current = next;
        damping /= 3;
        if (gain < 0.1 * LEAST_GAIN * sum) break;
      } else {
        damping *= 5;
        refusals++;
        if (refusals >= (current === from ? MOST_REFUSALS.stuck : MOST_REFUSALS.gained)) break;
      }
    }
    return current;
  }

  /** Solves (JᵀJ + damping)·step = Jᵀ(target − values), for the coordinates that no bound holds. */
  private dampedStep(
    { point, values }: Evaluated,
    slopes: Jacobian,
    target: Float64Array,
    damping: number,
  ): Float64Array {
    const { lower, upper } = this.problem;
    const residuals = target.map((wanted, row) => wanted - values[row]);
    const downhill = slopes.map((column) => dot(column, residuals));
    const free = [...point.keys()].filter((k) =>
      downhill[k] > 0 ? point[k] < upper[k] : downhill[k] < 0 && point[k] > lower[k],
    );
    if (free.length === 0) return point;
    const normal = new Matrix(free.length, free.length);
    free.forEach((k, row) => {
      for (let column = 0; column <= row; column++) {
        const product = dot(slopes[k], slopes[free[column]]);
        normal.set(row, column, product);
        normal.set(column, row, product);
      }
      normal.set(row, row, normal.get(row, row) * (1 + damping));
    });
    const decomposition = new CholeskyDecomposition(normal);
    if (!decomposition.isPositiveDefinite()) return point;
    const step = decomposition.solve(Matrix.columnVector(free.map((k) => downhill[k])));
    const next = point.slice();
    free.forEach((k, row) => {
      const longest = LONGEST_STEP * this.range[k];
      const change = Math.max(-longest, Math.min(longest, step.get(row, 0)));
      next[k] = Math.max(lower[k], Math.min(upper[k], point[k] + change));
    });
    return next;
  }

  /** Makes the slopes explain the last step, as Broyden's update does. Each changes in proportion to its size. */
  private updateSlopes(slopes: Jacobian, from: Evaluated, to: Evaluated): void {
    const step = to.point.map((coordinate, k) => coordinate - from.point[k]);
    for (let row = 0; row < from.values.length; row++) {
      let unexplained = to.values[row] - from.values[row];
      let size = 0;
      for (let k = 0; k < step.length; k++) {
        const effect = slopes[k][row] * step[k];
        unexplained -= effect;
        size += Math.abs(effect);
      }
      if (size === 0) continue;
      for (let k = 0; k < step.length; k++)
        slopes[k][row] += (unexplained * Math.abs(slopes[k][row]) * Math.sign(step[k])) / size;
    }
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

function squaredDistance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) ** 2;
  return sum;
}

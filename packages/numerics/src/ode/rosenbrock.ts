import { LU } from './lu.ts';
import type { Method, Progress, StepObserver, System } from './system.ts';

// The coefficients of RODAS (Hairer & Wanner 1996, section VI.4): order 4, L-stable.
const GAMMA = 0.25;
const FIFTH = [1.221224509226641, 6.019134481288629, 12.53708332932087, -0.687886036105895];
const STATE_WEIGHTS = [
  [],
  [1.544],
  [0.9466785280815826, 0.2557011698983284],
  [3.314825187068521, 2.896124015972201, 0.9986419139977817],
  FIFTH,
  [...FIFTH, 1],
].map((row) => Float64Array.from(row));
const SLOPE_WEIGHTS = [
  [],
  [-5.6688],
  [-2.430093356833875, -0.2063599157091915],
  [-0.1073529058151375, -9.594562251023355, -20.47028614809616],
  [7.496443313967647, -10.24680431464352, -33.99990352819905, 11.7089089320616],
  [
    8.083246795922522, -7.981132988064893, -31.52159432874371, 16.31930543123136,
    -6.058818238834054,
  ],
].map((row) => Float64Array.from(row));
const DENSE_WEIGHTS = [
  [
    10.12623508344586, -7.487995877610167, -34.80091861555747, -7.992771707568823,
    1.025137723295662,
  ],
  [
    -0.6762803392801253, 6.087714651680015, 16.43084320892478, 24.76722511418386,
    -6.594389125716872,
  ],
].map((row) => Float64Array.from(row));

const MOST_REJECTIONS = 60;

/** A linearly implicit method with the analytic Jacobian, whose steps stiffness does not limit. */
export class Rosenbrock implements Method {
  readonly stepCost: number;
  private readonly system: System;
  private readonly tolerance: number;
  private readonly lu: LU;
  private readonly jacobian: Float64Array;
  private readonly stages: Float64Array[];
  private readonly dense: Float64Array[];
  private readonly before: Float64Array;
  private readonly after: Float64Array;
  private readonly scale: Float64Array;
  private size: number = 1e-2;
  private worst: number = 0;

  constructor(system: System, tolerance: number) {
    const count = system.size;
    const vectors = (length: number): Float64Array[] =>
      Array.from({ length }, () => new Float64Array(count));
    this.system = system;
    this.tolerance = tolerance;
    this.stepCost = count ** 3 / 4 + 12 * count ** 2 + 10 * system.cost + 4000;
    this.lu = new LU(count);
    this.jacobian = new Float64Array(count * count);
    this.stages = vectors(6);
    this.dense = vectors(2);
    [this.before, this.after, this.scale] = vectors(3);
  }

  advance(state: Float64Array, from: number, to: number, observe: StepObserver): Progress {
    const { before, after, dense } = this;
    let time = from;
    for (let going = true; going && time < to;) {
      before.set(state);
      this.system.jacobian(before, this.jacobian);
      let [length, tries, error] = [0, 0, Infinity];
      while (!(error <= 1)) {
        length = time + 1.01 * this.size >= to ? to - time : this.size;
        if (++tries > MOST_REJECTIONS || time + length === time)
          return { time, culprit: this.worst };
        error = this.attempt(length);
        const growth = Math.min(tries > 1 ? 1 : 6, Math.max(0.2, 0.9 / error ** 0.25 || 0));
        // A step that was cut short to end on time says little about the next one.
        if (length >= this.size || !(error <= 1)) this.size = length * growth;
      }
      dense.forEach((terms, k) => this.combine(terms.fill(0), DENSE_WEIGHTS[k], 1));
      const [start, pace] = [time, 1 / length];
      time = length === to - time ? to : time + length;
      state.set(after);
      const valueAt = (k: number, at: number): number => {
        const share = (at - start) * pace;
        return (
          before[k] * (1 - share) +
          share * (after[k] + (1 - share) * (dense[0][k] + share * dense[1][k]))
        );
      };
      going = observe(
        { from: start, to: time, before, after, nodes: 3, valueAt },
        tries * this.stepCost,
      );
    }
    return { time };
  }

  /** Steps from `before` to `after`. Returns the error, where 1 is the most allowed. */
  private attempt(length: number): number {
    const { system, lu, jacobian, stages, before, after, scale } = this;
    const count = before.length;
    // Rows are scaled by their variables, so that pivoting treats a small one as it does a large one.
    for (let row = 0, at = 0; row < count; row++) {
      const weight = (scale[row] = 1 / (Math.abs(before[row]) + system.floor[row]));
      for (let column = 0; column < count; column++, at++) lu.matrix[at] = -weight * jacobian[at];
      lu.matrix[row * count + row] += weight / (GAMMA * length);
    }
    lu.factorise();
    for (let k = 0; k < stages.length; k++) {
      const stage = stages[k];
      after.set(before);
      this.combine(after, STATE_WEIGHTS[k], 1);
      system.derivative(after, stage);
      this.combine(stage, SLOPE_WEIGHTS[k], 1 / length);
      for (let row = 0; row < count; row++) stage[row] *= scale[row];
      lu.solve(stage);
    }

    let [sum, largest] = [0, 0];
    for (let k = 0; k < count; k++) {
      after[k] += stages[5][k];
      const error =
        stages[5][k] / (Math.max(Math.abs(before[k]), Math.abs(after[k])) + system.floor[k]);
      sum += error * error;
      if (Math.abs(error) > largest) [largest, this.worst] = [Math.abs(error), k];
    }
    return Math.sqrt(sum / count) / this.tolerance;
  }

  private combine(target: Float64Array, weights: Float64Array, factor: number): void {
    for (let k = 0; k < weights.length; k++) {
      const stage = this.stages[k];
      const weight = factor * weights[k];
      for (let row = 0; row < target.length; row++) target[row] += weight * stage[row];
    }
  }
}

import type { Kernels } from './kernels/kernels.ts';
import { type Workspace, paddedBytes } from './kernels/workspace.ts';
import type { Step, System } from './system.ts';

/**
 * For each stage, the numbers [a, b, c, d] of its weight θ·(a + (1 − θ)·(b + θ·(c + (1 − θ)·d))),
 * where θ is the share of the step that has passed.
 */
export type Interpolation = readonly (readonly number[])[];

/** A step of a Runge–Kutta or Rosenbrock method, in which every result is a weighted sum of stages. */
export class StagedStep implements Step {
  from: number = 0;
  to: number = 0;
  /** The factor on the stages when the step is interpolated. */
  stageFactor: number = 1;
  readonly nodes: 2 | 3;
  readonly before: Float64Array;
  readonly after: Float64Array;
  readonly stages: readonly Float64Array[];
  readonly zeros: Float64Array;
  private readonly kernels: Kernels;
  private readonly bytes: number;
  private readonly floor: Float64Array;
  private readonly interpolation: Float64Array;
  private readonly weights: Float64Array;
  private readonly within: Float64Array;

  constructor(workspace: Workspace, system: System, interpolation: Interpolation, nodes: 2 | 3) {
    const { size } = system;
    this.nodes = nodes;
    this.kernels = workspace.kernels;
    this.bytes = paddedBytes(size);
    this.before = workspace.floats(size);
    this.after = workspace.floats(size);
    this.stages = interpolation.map(() => workspace.floats(size));
    this.zeros = workspace.floats(size);
    this.within = workspace.floats(size);
    // The padding is 1, so that its relative error is 0 / 1.
    this.floor = workspace.floats(this.bytes / 8).fill(1);
    this.floor.set(system.floor);
    this.interpolation = workspace.copyOf(interpolation.flat());
    this.weights = workspace.floats(interpolation.length);
  }

  /** target = base + factor · Σ weights_k · stages_k. All are arrays of the workspace. */
  combine(target: Float64Array, base: Float64Array, weights: Float64Array, factor: number): void {
    const stages = this.stages[0].byteOffset;
    this.kernels.combine(
      target.byteOffset,
      base.byteOffset,
      stages,
      weights.byteOffset,
      weights.length,
      factor,
      this.bytes,
    );
  }

  /** The root mean square of the values, each relative to its variable. */
  relativeSize(values: Float64Array): number {
    const { before, after, floor } = this;
    const sum = this.kernels.relativeSquares(
      values.byteOffset,
      before.byteOffset,
      after.byteOffset,
      floor.byteOffset,
      this.bytes,
    );
    return Math.sqrt(sum / before.length);
  }

  /** The variable whose value is largest, relative to the variable. */
  largestRelative(values: Float64Array): number {
    const sizes = values.map((value, k) => {
      const size = Math.abs(value) / (Math.abs(this.before[k]) + this.floor[k]);
      return Number.isNaN(size) ? Infinity : size;
    });
    return sizes.indexOf(Math.max(...sizes));
  }

  stateAt(time: number): Float64Array {
    this.combine(this.within, this.before, this.weightsAt(time), this.stageFactor);
    return this.within;
  }

  valueAt(variable: number, time: number): number {
    const weights = this.weightsAt(time);
    let value = this.before[variable];
    for (let k = 0; k < weights.length; k++)
      value += this.stageFactor * weights[k] * this.stages[k][variable];
    return value;
  }

  private weightsAt(time: number): Float64Array {
    const { interpolation, weights } = this;
    const share = (time - this.from) / (this.to - this.from);
    const rest = 1 - share;
    for (let k = 0, at = 0; k < weights.length; k++, at += 4) {
      const bend =
        interpolation[at + 1] + share * (interpolation[at + 2] + rest * interpolation[at + 3]);
      weights[k] = share * (interpolation[at] + rest * bend);
    }
    return weights;
  }
}

import type { Kernels } from './kernels/kernels.ts';
import { type Workspace, paddedBytes } from './kernels/workspace.ts';
import type { Step, System } from './system.ts';

/**
 * Rows of weights on the stages, which give the terms of
 *
 *     state = before + θ·(term_0 + (1 − θ)·(term_1 + θ·(term_2 + (1 − θ)·(…))))
 *
 * where θ is the share of the step that has passed.
 */
export type Interpolation = readonly (readonly number[])[];

/** A step of a Runge–Kutta or Rosenbrock method, in which every result is a weighted sum of stages. */
export class StagedStep implements Step {
  from: number = 0;
  to: number = 0;
  /** The factor on the stages when the step is interpolated. */
  stageFactor: number = 1;
  readonly nodes: Step['nodes'];
  readonly before: Float64Array;
  readonly after: Float64Array;
  readonly stages: readonly Float64Array[];
  readonly zeros: Float64Array;
  private readonly kernels: Kernels;
  private readonly bytes: number;
  private readonly floor: Float64Array;
  private readonly interpolation: Float64Array[];
  private readonly termFactors: Float64Array;
  private readonly weights: Float64Array;
  private readonly noWeights: Float64Array;
  private readonly within: Float64Array;

  constructor(
    workspace: Workspace,
    system: System,
    interpolation: Interpolation,
    nodes: Step['nodes'],
  ) {
    const { size } = system;
    this.nodes = nodes;
    this.kernels = workspace.kernels;
    this.bytes = paddedBytes(size);
    this.before = workspace.floats(size);
    this.after = workspace.floats(size);
    this.stages = interpolation[0].map(() => workspace.floats(size));
    this.zeros = workspace.floats(size);
    this.within = workspace.floats(size);
    // The padding is 1, so that its relative error is 0 / 1.
    this.floor = workspace.floats(this.bytes / 8).fill(1);
    this.floor.set(system.floor);
    this.interpolation = interpolation.map((row) => workspace.copyOf(row));
    this.termFactors = workspace.floats(interpolation.length);
    this.weights = workspace.floats(this.stages.length);
    this.noWeights = workspace.floats(this.stages.length);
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
    const { interpolation, termFactors, weights, noWeights } = this;
    const share = (time - this.from) / (this.to - this.from);
    let factor = 1;
    for (let term = 0; term < termFactors.length; term++) {
      factor *= term % 2 === 0 ? share : 1 - share;
      termFactors[term] = factor;
    }
    const rows = interpolation[0].byteOffset;
    this.kernels.combine(
      weights.byteOffset,
      noWeights.byteOffset,
      rows,
      termFactors.byteOffset,
      termFactors.length,
      1,
      paddedBytes(weights.length),
    );
    return weights;
  }
}

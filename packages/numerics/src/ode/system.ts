/** Autonomous differential equations. */
export interface System {
  /** The number of variables. */
  readonly size: number;
  /** Errors are relative to each variable, but to no less than this. */
  readonly floor: Float64Array;
  /** Roughly the arithmetic operations in one derivative. */
  readonly cost: number;
  derivative(state: Float64Array, change: Float64Array): void;
  /** Row by row: entry i × size + j is ∂change_i / ∂state_j. */
  jacobian(state: Float64Array, matrix: Float64Array): void;
}

/** An accepted step. It is valid only until its observer returns. */
export interface Step {
  readonly from: number;
  readonly to: number;
  readonly before: Float64Array;
  readonly after: Float64Array;
  /** Gauss nodes needed to integrate over the step about as accurately as it was taken. */
  readonly nodes: 2 | 3 | 4 | 5;
  valueAt(variable: number, time: number): number;
  /** The state at a time within the step. The caller may change the array, which the next call reuses. */
  stateAt(time: number): Float64Array;
}

/** Sees each step, and the work that it took. Returns whether to go on. */
export type StepObserver = (step: Step, work: number) => boolean;

/** Where an integration got to. `culprit` is the variable at fault if it could go no further. */
export interface Progress {
  readonly time: number;
  readonly culprit?: number;
}

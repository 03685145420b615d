import type { StagedStep } from './staged-step.ts';

/** A formula for single steps, with an estimate of their error. */
export interface Method {
  /** Roughly the arithmetic operations in one attempt. */
  readonly cost: number;
  /** The error grows with this power of the step's length. */
  readonly errorOrder: number;
  /** The last attempt, and the error of each variable in it. */
  readonly step: StagedStep;
  readonly errors: Float64Array;
  /** Takes the state for the next attempts. `continues` says that this method's last step led to it, in the same system. */
  begin(state: Float64Array, continues: boolean): void;
  attempt(length: number): void;
}

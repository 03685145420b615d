import type { StagedStep } from './staged-step.ts';

/** A formula for single steps, with an estimate of their error. */
export interface Method {
  /** Roughly the arithmetic operations in one attempt. */
  readonly cost: number;
  /** The estimate of the error grows with this power of the step's length. */
  readonly order: number;
  /** The last attempt, and the error of each variable in it. */
  readonly step: StagedStep;
  readonly errors: Float64Array;
  /** Takes the state for the next attempts. `continues` says that this method's last step led to it, in the same system. */
  begin(state: Float64Array, continues: boolean): void;
  /** Returns the root mean square of the errors, each relative to its variable. */
  attempt(length: number): number;
  /** The length of the last attempt, as a share of the longest that would be stable. Implicit methods have no such limit. */
  shareOfStableLength?(): number;
  /** Makes the last attempt ready for interpolation. */
  accept?(): void;
}

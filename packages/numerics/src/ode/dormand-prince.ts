import type { Workspace } from './kernels/workspace.ts';
import type { Method } from './method.ts';
import { type Interpolation, StagedStep } from './staged-step.ts';
import type { System } from './system.ts';

// The coefficients of Dormand & Prince (1980), with the interpolation of Shampine (1986).
const SIXTH = [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656];
const RESULT = [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84];
const STATE_WEIGHTS = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  SIXTH,
  RESULT,
];
const ERROR_WEIGHTS = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];
const QUARTIC_WEIGHTS = [
  -12715105075 / 11282082432,
  0,
  87487479700 / 32700410799,
  -10690763975 / 1880347072,
  701980252875 / 199316789632,
  -1453857185 / 822651844,
  69997945 / 29380423,
];
/** A cubic with the right values and slopes at both ends, plus a quartic term. */
const INTERPOLATION: Interpolation = QUARTIC_WEIGHTS.map((quartic, k) => {
  const result = RESULT.at(k) ?? 0;
  const firstSlope = k === 0 ? 1 : 0;
  const lastSlope = k === 6 ? 1 : 0;
  return [result, firstSlope - result, 2 * result - firstSlope - lastSlope, quartic];
});
/** The last two stages are at one time. These give the difference of their states, and of their slopes. */
const STATE_GAP = RESULT.map((weight, k) => weight - (SIXTH.at(k) ?? 0));
const SLOPE_GAP = [0, 0, 0, 0, 0, -1, 1];
/** A step is stable while its length, times the system's fastest rate of decay, is below this. */
const STABILITY_LIMIT = 3.3;

/** An explicit Runge–Kutta method of order 5. Its steps are cheap, and so is a fresh start. */
export class DormandPrince implements Method {
  readonly cost: number;
  readonly errorOrder: number = 5;
  readonly step: StagedStep;
  readonly errors: Float64Array;
  private readonly system: System;
  private readonly stateWeights: Float64Array[];
  private readonly errorWeights: Float64Array;
  private readonly stateGap: Float64Array;
  private readonly slopeGap: Float64Array;
  private readonly gap: Float64Array;

  constructor(workspace: Workspace, system: System, nodes: 2 | 3) {
    this.system = system;
    this.cost = 6 * system.cost + 20 * system.size + 3000;
    this.step = new StagedStep(workspace, system, INTERPOLATION, nodes);
    this.errors = workspace.floats(system.size);
    this.gap = workspace.floats(system.size);
    this.stateWeights = STATE_WEIGHTS.map((weights) => workspace.copyOf(weights));
    this.errorWeights = workspace.copyOf(ERROR_WEIGHTS);
    this.stateGap = workspace.copyOf(STATE_GAP);
    this.slopeGap = workspace.copyOf(SLOPE_GAP);
  }

  begin(state: Float64Array, continues: boolean): void {
    const { before, stages } = this.step;
    before.set(state);
    if (continues) stages[0].set(stages[6]);
    else this.system.derivative(before, stages[0]);
  }

  attempt(length: number): void {
    const { step, stateWeights } = this;
    for (let k = 0; k < stateWeights.length; k++) {
      step.combine(step.after, step.before, stateWeights[k], length);
      this.system.derivative(step.after, step.stages[k + 1]);
    }
    step.combine(this.errors, step.zeros, this.errorWeights, length);
    step.stageFactor = length;
  }

  /** The length of the last attempt, as a share of the longest that would be stable. */
  shareOfStableLength(): number {
    const { step, gap } = this;
    step.combine(gap, step.zeros, this.stateGap, 1);
    const states = step.relativeSize(gap);
    step.combine(gap, step.zeros, this.slopeGap, 1);
    return states > 0 ? step.relativeSize(gap) / states / STABILITY_LIMIT : 0;
  }
}

import type { Workspace } from './kernels/workspace.ts';
import type { Method } from './method.ts';
import { type Interpolation, StagedStep } from './staged-step.ts';
import type { System } from './system.ts';
import type { Tableau } from './tableaus/tableau.ts';

/** An explicit Runge–Kutta method. Its steps are cheap, and so is a fresh start. */
export class RungeKutta implements Method {
  readonly cost: number;
  readonly order: number;
  readonly step: StagedStep;
  readonly errors: Float64Array;
  private readonly system: System;
  private readonly errorFactor: number;
  private readonly stabilityLimit: number;
  private readonly stateWeights: Float64Array[];
  private readonly extraStateWeights: Float64Array[];
  private readonly errorWeights: Float64Array;
  private readonly roughErrorWeights: Float64Array | undefined;
  /** Two stages lie at the end of the step. These give the difference of their states, and of their slopes. */
  private readonly stateGap: Float64Array;
  private readonly slopeGap: Float64Array;
  private readonly scratch: Float64Array;

  constructor(workspace: Workspace, system: System, tableau: Tableau) {
    const { stateWeights, extraStateWeights, roughErrorWeights } = tableau;
    const evaluations = stateWeights.length + extraStateWeights.length;
    const [nearlyLast, result] = stateWeights.slice(-2);
    this.system = system;
    this.order = tableau.order;
    this.errorFactor = tableau.errorFactor;
    this.stabilityLimit = tableau.stabilityLimit;
    this.cost = evaluations * (system.cost + 3 * system.size + 500);
    this.step = new StagedStep(workspace, system, interpolationOf(tableau), tableau.nodes);
    this.errors = workspace.floats(system.size);
    this.scratch = workspace.floats(system.size);
    this.stateWeights = stateWeights.map((weights) => workspace.copyOf(weights));
    this.extraStateWeights = extraStateWeights.map((weights) => workspace.copyOf(weights));
    this.errorWeights = workspace.copyOf(tableau.errorWeights);
    this.roughErrorWeights = roughErrorWeights && workspace.copyOf(roughErrorWeights);
    this.stateGap = workspace.copyOf(result.map((weight, k) => weight - (nearlyLast.at(k) ?? 0)));
    this.slopeGap = workspace.copyOf([...nearlyLast.map(() => 0), -1, 1]);
  }

  begin(state: Float64Array, continues: boolean): void {
    const { before, stages } = this.step;
    before.set(state);
    if (continues) stages[0].set(stages[this.stateWeights.length]);
    else this.system.derivative(before, stages[0]);
  }

  attempt(length: number): number {
    const { step, stateWeights, errors, scratch } = this;
    for (let k = 0; k < stateWeights.length; k++) {
      step.combine(step.after, step.before, stateWeights[k], length);
      this.system.derivative(step.after, step.stages[k + 1]);
    }
    step.stageFactor = length;
    step.combine(errors, step.zeros, this.errorWeights, this.errorFactor * length);
    const error = step.relativeSize(errors);
    if (this.roughErrorWeights === undefined || error === 0) return error;
    step.combine(scratch, step.zeros, this.roughErrorWeights, this.errorFactor * length);
    const rough = 0.1 * step.relativeSize(scratch);
    return (error * error) / Math.sqrt(error * error + rough * rough);
  }

  accept(): void {
    const { step, extraStateWeights, scratch } = this;
    for (let k = 0; k < extraStateWeights.length; k++) {
      const weights = extraStateWeights[k];
      step.combine(scratch, step.before, weights, step.stageFactor);
      this.system.derivative(scratch, step.stages[weights.length]);
    }
  }

  shareOfStableLength(): number {
    const { step, scratch } = this;
    step.combine(scratch, step.zeros, this.stateGap, 1);
    const states = step.relativeSize(scratch);
    step.combine(scratch, step.zeros, this.slopeGap, 1);
    return states > 0 ? step.relativeSize(scratch) / states / this.stabilityLimit : 0;
  }
}

function interpolationOf({ stateWeights, higherTerms }: Tableau): Interpolation {
  const last = stateWeights.length;
  const stages = [...higherTerms[0].keys()];
  const result = stages.map((k) => stateWeights[last - 1].at(k) ?? 0);
  return [
    result,
    stages.map((k) => Number(k === 0) - result[k]),
    stages.map((k) => 2 * result[k] - Number(k === 0) - Number(k === last)),
    ...higherTerms,
  ];
}

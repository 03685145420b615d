import { Solver } from 'odex';
import type { Progress, StepObserver, System } from './system.ts';

/** Evaluations without an accepted step, after which the step size is taken to have collapsed. */
const MOST_EVALUATIONS_PER_STEP = 20_000;
/** odex's own work in each evaluation, for each variable. */
const OVERHEAD = 30;

/** Thrown through odex, which would otherwise accept NaN, or shrink its step for ever. */
class Breakdown extends Error {
  readonly variable: number;

  constructor(variable: number) {
    super('The derivative broke down.');
    this.variable = variable;
  }
}

/** odex: explicit extrapolation of high order, for long smooth stretches at a tight tolerance. */
export class Extrapolation {
  private readonly system: System;
  private readonly solver: Solver;
  private readonly evaluationCost: number;

  constructor(system: System, tolerance: number) {
    this.system = system;
    this.evaluationCost = system.cost + OVERHEAD * system.size;
    this.solver = new Solver(system.size);
    this.solver.denseOutput = true;
    this.solver.maxSteps = Infinity;
    this.solver.initialStepSize = 1e-2;
    this.solver.relativeTolerance = tolerance;
    this.solver.absoluteTolerance = Array.from(system.floor, (floor) => tolerance * floor);
  }

  advance(state: Float64Array, from: number, to: number, observe: StepObserver): Progress {
    const trial = new Float64Array(state.length);
    const change = new Float64Array(state.length);
    const before = new Float64Array(state.length);
    let time = from;
    let evaluations = 0;
    let stopped = false;
    const derivative = (_: number, values: number[]): Float64Array => {
      for (let k = 0; k < trial.length; k++) trial[k] = values[k];
      this.system.derivative(trial, change);
      for (let k = 0; k < change.length; k++)
        if (!Number.isFinite(change[k])) throw new Breakdown(k);
      if (++evaluations > MOST_EVALUATIONS_PER_STEP) throw new Breakdown(fastest(state, change));
      return change;
    };
    try {
      this.solver.solve(
        derivative,
        from,
        Array.from(state),
        to,
        (_, start, end, values, valueAt) => {
          if (valueAt === undefined) return true;
          if (!(end > start)) throw new Breakdown(fastest(state, change));
          before.set(state);
          state.set(values);
          time = end;
          const work = evaluations * this.evaluationCost;
          evaluations = 0;
          const stateAt = (at: number): Float64Array => {
            for (let k = 0; k < trial.length; k++) trial[k] = valueAt(k, at);
            return trial;
          };
          stopped = !observe(
            { from: start, to: end, before, after: state, nodes: 5, valueAt, stateAt },
            work,
          );
          return !stopped;
        },
      );
    } catch (error) {
      if (error instanceof Breakdown) return { time, culprit: error.variable };
      throw error;
    }
    return { time: stopped ? time : to };
  }
}

function fastest(state: Float64Array, change: Float64Array): number {
  const speed = change.map((rate, k) => Math.abs(rate / state[k]) || 0);
  return speed.indexOf(Math.max(...speed));
}

import { Extrapolation } from './extrapolation.ts';
import { IntegrationError } from './integration-error.ts';
import type { Workspace } from './kernels/workspace.ts';
import { MethodChoice } from './method-choice.ts';
import { Rosenbrock } from './rosenbrock.ts';
import { RungeKutta } from './runge-kutta.ts';
import { StepControl } from './step-control.ts';
import type { Progress, Step, StepObserver, System } from './system.ts';
import { DORMAND_PRINCE_5 } from './tableaus/dormand-prince-5.ts';
import { DORMAND_PRINCE_8 } from './tableaus/dormand-prince-8.ts';

export interface IntegratorSettings {
  readonly solver: 'auto' | 'odex' | 'stiff';
  readonly tolerance: number;
  /** The work allowed in all, in derivatives. Counting it, and not seconds, keeps results reproducible. */
  readonly mostDerivatives: number;
}

/** The arithmetic around each derivative, whatever the size of the system. */
const DERIVATIVE_OVERHEAD = 500;

const MOST_REJECTIONS = 60;
/** Below this, steps of order 8 are less work than those of order 5. */
const HIGH_ORDER_TOLERANCE = 1e-7;
/** At this tolerance or below, odex takes over after this many steps in a row that show no stiffness. */
const ODEX_TOLERANCE = 1e-8;
const SMOOTH_STEPS = 64;
/** It cannot tell when the system turns stiff, and so hands back after this many of its own. */
const ODEX_STEPS = 200;
/** In such a turn its tolerance is divided by this, so that it is as accurate as the other methods. */
const ODEX_CAUTION = 4;
const LEAST_TOLERANCE = 1e-13;

/**
 * Integrates with the method that suits each stretch of time: Dormand–Prince by default, Rosenbrock
 * where the system is stiff, and odex, which varies its order, for long smooth stretches.
 */
export class Integrator {
  private readonly system: System;
  private readonly settings: IntegratorSettings;
  private readonly implicit: StepControl;
  private readonly choice: MethodChoice;
  private extrapolation: Extrapolation | undefined;
  /** The length that suited the first step after the system last changed. */
  private openingLength: number = Infinity;
  private work: number = 0;

  constructor(workspace: Workspace, system: System, settings: IntegratorSettings) {
    const { tolerance } = settings;
    const tableau = tolerance < HIGH_ORDER_TOLERANCE ? DORMAND_PRINCE_8 : DORMAND_PRINCE_5;
    const explicit = new RungeKutta(workspace, system, tableau);
    this.system = system;
    this.settings = settings;
    this.implicit = new StepControl(new Rosenbrock(workspace, system), tolerance);
    this.choice = new MethodChoice(new StepControl(explicit, tolerance), this.implicit);
  }

  /** Moves `state` until `to`, or until the observer returns false. The system may change between calls. */
  advance(state: Float64Array, from: number, to: number, observe: (step: Step) => boolean): void {
    const { solver } = this.settings;
    let going = true;
    const watch: StepObserver = (step, work) => {
      this.charge(work, step);
      going = observe(step);
      return going;
    };
    let time = from;
    let withOdex = solver === 'odex';
    while (going && time < to) {
      const progress = withOdex
        ? this.extrapolate(state, time, to, watch)
        : this.takeSteps(state, time, to, watch);
      time = progress.time;
      // Where odex breaks down, the other methods may still get through.
      const hasOtherMethod = withOdex && solver === 'auto';
      if (progress.culprit !== undefined && !hasOtherMethod)
        throw this.breakdown(state, time, progress.culprit);
      if (solver === 'auto') withOdex = !withOdex;
    }
  }

  private extrapolate(
    state: Float64Array,
    from: number,
    to: number,
    observe: StepObserver,
  ): Progress {
    const { solver, tolerance } = this.settings;
    const mostSteps = solver === 'odex' ? Infinity : ODEX_STEPS;
    const ownTolerance =
      solver === 'odex' ? tolerance : Math.max(LEAST_TOLERANCE, tolerance / ODEX_CAUTION);
    let steps = 0;
    this.extrapolation ??= new Extrapolation(this.system, ownTolerance);
    return this.extrapolation.advance(state, from, to, (step, work) => {
      steps++;
      return observe(step, work) && steps < mostSteps;
    });
  }

  /** Steps with Dormand–Prince and Rosenbrock. It stops early when it is the turn of odex. */
  private takeSteps(
    state: Float64Array,
    from: number,
    to: number,
    observe: StepObserver,
  ): Progress {
    const { choice } = this;
    const { solver, tolerance } = this.settings;
    const mostSmoothSteps = tolerance <= ODEX_TOLERANCE ? SMOOTH_STEPS : Infinity;
    let time = from;
    let previous: StepControl | undefined;
    let rejections = 0;
    let work = 0;
    choice.smoothSteps = 0;
    while (time < to && choice.smoothSteps < mostSmoothSteps) {
      const control = solver === 'stiff' ? this.implicit : choice.current;
      const { method } = control;
      if (previous === undefined) control.length = Math.min(control.length, this.openingLength);
      if (rejections === 0 || control !== previous) method.begin(state, control === previous);
      previous = control;
      if (rejections > MOST_REJECTIONS || time + control.length === time)
        return { time, culprit: method.step.largestRelative(method.errors) };
      work += method.cost;
      const accepted = control.attempt(time, to);
      if (solver === 'auto') choice.record(accepted ? method.step.to - time : 0);
      if (!accepted) {
        rejections++;
        continue;
      }
      if (time === from) this.openingLength = control.length;
      time = method.step.to;
      state.set(method.step.after);
      if (!observe(method.step, work)) break;
      rejections = 0;
      work = 0;
    }
    return { time };
  }

  private charge(work: number, step: Step): void {
    this.work += work;
    if (this.work <= this.settings.mostDerivatives * (this.system.cost + DERIVATIVE_OVERHEAD))
      return;
    const shifts = step.after.map((value, k) => Math.abs(Math.log(value / step.before[k])) || 0);
    throw new IntegrationError({
      kind: 'work-limit',
      time: step.to,
      variable: shifts.indexOf(Math.max(...shifts)),
      stepLength: step.to - step.from,
    });
  }

  private breakdown(state: Float64Array, time: number, culprit: number): IntegrationError {
    const change = new Float64Array(state.length);
    this.system.derivative(state, change);
    const undefinedAt = change.findIndex((rate) => !Number.isFinite(rate));
    if (undefinedAt >= 0)
      return new IntegrationError({ kind: 'not-finite', time, variable: undefinedAt });
    return new IntegrationError({
      kind: 'step-collapsed',
      time,
      variable: culprit,
      value: state[culprit],
    });
  }
}

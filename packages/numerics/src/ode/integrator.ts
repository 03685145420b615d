import { Extrapolation } from './extrapolation.ts';
import { IntegrationError } from './integration-error.ts';
import { Rosenbrock } from './rosenbrock.ts';
import type { Method, Step, System } from './system.ts';

export interface IntegratorSettings {
  readonly solver: 'auto' | 'odex' | 'stiff';
  readonly tolerance: number;
  /** The work allowed in all, in derivatives. Counting it, and not seconds, keeps results reproducible. */
  readonly mostDerivatives: number;
}

/** A trial of the other method takes the work of this many steps, the first half to find its stride. */
const TRIAL_STEPS = 8;
/** The work between trials, in trials. It grows with each win of the method in use, and with its margin. */
const FIRST_TERM = 2;
const LONGEST_TERM = 32;
/** The arithmetic around each derivative, whatever the size of the system. */
const DERIVATIVE_OVERHEAD = 500;

/**
 * Integrates with whichever method is proving faster. It starts with odex, and from time to time
 * gives the other method a short trial, comparing time covered for work done.
 */
export class Integrator {
  private readonly system: System;
  private readonly settings: IntegratorSettings;
  private current: Method;
  private other: Method;
  private work: number = 0;
  /** The work and time of the present term or trial, and their values at its halfway mark. */
  private leg: { work: number; time: number; half?: { work: number; time: number } } = {
    work: 0,
    time: 0,
  };
  /** During a trial, the speed to beat. */
  private rival: number | undefined;
  private term: number = FIRST_TERM / 2;

  constructor(system: System, settings: IntegratorSettings) {
    const methods = [
      new Extrapolation(system, settings.tolerance),
      new Rosenbrock(system, settings.tolerance),
    ];
    [this.current, this.other] = settings.solver === 'stiff' ? methods.toReversed() : methods;
    this.system = system;
    this.settings = settings;
  }

  /** Moves `state` until `to`, or until the observer returns false. */
  advance(state: Float64Array, from: number, to: number, observe: (step: Step) => boolean): void {
    const automatic = this.settings.solver === 'auto';
    let [time, going, brokeDown] = [from, true, false];
    while (going && time < to) {
      const progress = this.current.advance(state, time, to, (step, work) => {
        this.charge(work, step);
        brokeDown = false;
        going = observe(step);
        return !(automatic && this.shouldSwitch(work, step.to - step.from)) && going;
      });
      time = progress.time;
      if (progress.culprit === undefined) continue;
      if (brokeDown || !automatic) throw this.breakdown(state, time, progress.culprit);
      brokeDown = true;
      this.switchMethod(undefined);
    }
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

  private shouldSwitch(work: number, time: number): boolean {
    const { leg, rival } = this;
    leg.work += work;
    leg.time += time;
    const allowed =
      TRIAL_STEPS *
      (rival === undefined
        ? this.term * Math.max(this.current.stepCost, this.other.stepCost)
        : this.current.stepCost);
    if (leg.half === undefined) {
      if (leg.work >= allowed / 2) leg.half = { work: leg.work, time: leg.time };
      return false;
    }
    if (leg.work < allowed) return false;
    const speed = (leg.time - leg.half.time) / (leg.work - leg.half.work);
    if (rival !== undefined && speed > rival) {
      [this.term, this.rival, this.leg] = [
        Math.min(LONGEST_TERM, (FIRST_TERM * speed) / rival),
        undefined,
        { work: 0, time: 0 },
      ];
      return false;
    }
    if (rival !== undefined)
      this.term = Math.min(LONGEST_TERM, this.term * Math.max(2, rival / speed));
    this.switchMethod(rival === undefined ? speed : undefined);
    return true;
  }

  private switchMethod(rival: number | undefined): void {
    [this.current, this.other] = [this.other, this.current];
    this.rival = rival;
    this.leg = { work: 0, time: 0 };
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

import type { Method } from './method.ts';

const SAFETY = 0.9;
const LEAST_GROWTH = 0.2;
const MOST_GROWTH = 6;
/** The system may become less stiff, so the longest stable step grows, and ever faster: by this share times its age in steps. */
const STABLE_LENGTH_GROWTH = 3e-5;
const FIRST_LENGTH = 1 / 128;
/**
 * Lengths are rounded to this many values in each doubling. Nearly equal systems then take the very
 * same steps, so that a result is smooth in its parameters.
 */
const LENGTHS_PER_DOUBLING = 6;

/** Takes one method's steps, and chooses their lengths so that errors stay within a tolerance. */
export class StepControl<Formula extends Method = Method> {
  readonly method: Formula;
  /** The length to try next. */
  length: number = FIRST_LENGTH;
  private readonly tolerance: number;
  /** Learnt from the last step that was rejected for being unstable. */
  private stableLength: number = Infinity;
  private stableLengthAge: number = 0;
  private rejected: boolean = false;

  constructor(method: Formula, tolerance: number) {
    this.method = method;
    this.tolerance = tolerance;
  }

  /** Tries one step from `from`, and not beyond `to`. Returns whether it was accurate enough. */
  attempt(from: number, to: number): boolean {
    const { method } = this;
    const remaining = to - from;
    // Steps of equal length are better than a last one that is very short.
    const steps = Math.ceil(remaining / this.length - 0.05);
    const length = steps <= 3 ? remaining / Math.max(1, steps) : this.length;
    const error = method.attempt(length) / this.tolerance;
    const accepted = error <= 1;
    const ideal = Number.isNaN(error) ? 0 : SAFETY * Math.exp(-Math.log(error) / method.order);
    const growth = Math.min(this.rejected ? 1 : MOST_GROWTH, Math.max(LEAST_GROWTH, ideal));
    // A step that was cut short to end on time is no reason for a shorter one.
    if (growth < 1 || length * growth > this.length) this.length = roundedLength(length * growth);
    this.updateStableLength(length, accepted);
    this.length = Math.min(this.length, this.stableLength);
    this.rejected = !accepted;
    if (!accepted) return false;
    method.step.from = from;
    method.step.to = steps <= 1 ? to : from + length;
    method.accept?.();
    return true;
  }

  private updateStableLength(length: number, accepted: boolean): void {
    this.stableLengthAge++;
    this.stableLength *= 1 + STABLE_LENGTH_GROWTH * this.stableLengthAge;
    if (accepted) return;
    const share = this.method.shareOfStableLength?.() ?? 0;
    if (!(share > SAFETY)) return;
    // The share is unreliable where the step went far wrong.
    this.stableLength = roundedLength((SAFETY * length) / Math.min(2, share));
    this.stableLengthAge = 0;
  }
}

export function roundedLength(length: number): number {
  const rung = Math.round((LENGTHS_PER_DOUBLING / Math.LN2) * Math.log(length));
  return Math.exp((Math.LN2 / LENGTHS_PER_DOUBLING) * rung);
}

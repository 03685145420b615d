import type { RungeKutta } from './runge-kutta.ts';
import { type StepControl, roundedLength } from './step-control.ts';

/** A step of this share of the longest stable one is taken to be held back by stability. */
const NEARLY_UNSTABLE = 0.6;
/** The most work between two trials of the implicit method, in its own steps. */
const LONGEST_WAIT = 64;
/** The most that earlier gains can make up for, in implicit steps. */
const LARGEST_LEAD = 4;
/** After this many implicit steps, the explicit method finds out whether the system is still stiff. */
const LONGEST_IMPLICIT_RUN = 200;

/**
 * Chooses explicit steps while accuracy limits them, and implicit ones where those go further for
 * their work. When stability holds the explicit method back, the implicit one tries a step that is
 * just long enough to pay. It then goes on for as long as it keeps ahead.
 */
export class MethodChoice {
  current: StepControl;
  /** How many explicit steps in a row were not held back by stability. */
  smoothSteps: number = 0;
  private readonly explicit: StepControl<RungeKutta>;
  private readonly implicit: StepControl;
  private readonly costRatio: number;
  /** The length at which an implicit step pays. */
  private breakEven: number = 0;
  /** The work that the implicit method has saved, in its own steps. */
  private lead: number = 0;
  /** The steps since the last switch. Explicit ones count only if they were held back. */
  private steps: number = 0;
  private wait: number = 1;

  constructor(explicit: StepControl<RungeKutta>, implicit: StepControl) {
    this.explicit = explicit;
    this.implicit = implicit;
    this.costRatio = implicit.method.cost / explicit.method.cost;
    this.current = explicit;
  }

  /** Takes note of an attempt that covered `length`, which is 0 if it was rejected. */
  record(length: number): void {
    if (this.current === this.implicit) this.recordImplicit(length);
    else if (length > 0) this.recordExplicit(length);
  }

  private recordExplicit(length: number): void {
    if (this.explicit.method.shareOfStableLength() < NEARLY_UNSTABLE) {
      this.smoothSteps++;
      return;
    }
    this.smoothSteps = 0;
    this.steps++;
    if (this.steps < this.wait * this.costRatio) return;
    this.breakEven = roundedLength(this.costRatio * length);
    this.implicit.length = this.breakEven;
    this.current = this.implicit;
    this.lead = 0.5;
    this.steps = 0;
  }

  private recordImplicit(length: number): void {
    this.lead = Math.min(LARGEST_LEAD, this.lead + length / this.breakEven - 1);
    this.steps++;
    if (this.lead >= 0 && this.steps < LONGEST_IMPLICIT_RUN) return;
    const hasPaid = this.steps > 2 * LARGEST_LEAD;
    this.wait = hasPaid ? 1 : Math.min(LONGEST_WAIT, 2 * this.wait);
    this.current = this.explicit;
    this.steps = 0;
  }
}

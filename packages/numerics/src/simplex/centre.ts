import { NoSolutionError } from '../errors/index.ts';
import { newtonStep } from './newton-step.ts';
import type { Polytope } from './polytope.ts';
import { widenBasis } from './widen-basis.ts';

const MOST_NEWTON_STEPS = 500;
/** Below this decrement, Newton's method converges without a line search. */
const NEAR = 0.25;
const SETTLED = 1e-9;

/**
 * Moves an interior point to the analytic centre: the least of Σ −log(distance to each bound), plus
 * Σ pull × variable if given. The centre is unique, so it does not depend on the order of variables.
 * Every variable needs a finite bound.
 */
export function moveToCentre(polytope: Polytope, pull?: Float64Array): void {
  const { lower, upper, value, width } = polytope;
  const slope = new Float64Array(polytope.size);
  for (let steps = 0, previous = Infinity; steps < MOST_NEWTON_STEPS; steps++) {
    for (let variable = 0; variable < polytope.size; variable++) {
      const fixed = polytope.isFixed(variable);
      const below = 1 / (value[variable] - lower[variable]);
      const above = 1 / (upper[variable] - value[variable]);
      slope[variable] = fixed ? 0 : above - below + (pull?.[variable] ?? 0);
      width[variable] = fixed ? 0 : 1 / Math.hypot(below, above);
    }
    // With the widest variables basic, the Newton system is well conditioned at any scale.
    widenBasis(polytope);
    const { change, decrement } = newtonStep(polytope, slope, Math.min(0.1, previous ** 2));
    // Near the centre the decrement falls quadratically, until only rounding is left.
    if (previous < NEAR && decrement >= previous) return;
    const length = decrement < NEAR ? 1 : stepLength(polytope, change, decrement, pull);
    for (let variable = 0; variable < polytope.size; variable++) {
      value[variable] += length * change[variable];
    }
    if (decrement < SETTLED) return;
    previous = decrement;
  }
  throw new NoSolutionError('No central flows were found: some flows can grow without limit.');
}

/** The longest halving of the step that gains enough. 1 / (1 + decrement) always gains. */
function stepLength(
  polytope: Polytope,
  change: Float64Array,
  decrement: number,
  pull: Float64Array | undefined,
): number {
  const { lower, upper, value } = polytope;
  const safe = 1 / (1 + decrement);
  for (let length = 1; length > safe; length /= 2) {
    let rise = 0;
    for (let variable = 0; variable < polytope.size; variable++) {
      if (polytope.isFixed(variable)) continue;
      const amount = length * change[variable];
      rise += amount * (pull?.[variable] ?? 0);
      rise -= Math.log1p(amount / (value[variable] - lower[variable]));
      rise -= Math.log1p(-amount / (upper[variable] - value[variable]));
    }
    if (rise < -0.1 * length * decrement ** 2) return length;
  }
  return safe;
}

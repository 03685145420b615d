import { NoSolutionError } from '../errors.ts';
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
  const { tableau, lower, upper, value, width } = polytope;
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
    const { change, decrement } = newtonStep(polytope, slope);
    // Near the centre the decrement falls quadratically, until only rounding is left.
    if (previous < NEAR && decrement >= previous) return;
    const length = decrement < NEAR ? 1 : stepLength(polytope, change, decrement, pull);
    for (let variable = 0; variable < polytope.size; variable++) {
      value[variable] += length * change[variable];
    }
    if (decrement < SETTLED) return;
    previous = decrement;
    tableau.refresh();
  }
  throw new NoSolutionError('No central flows were found: some flows can grow without limit.');
}

/** Solves (I + TᵀT) x = −gradient by conjugate gradients, with each variable in units of its width. */
function newtonStep(
  polytope: Polytope,
  slope: Float64Array,
): { change: Float64Array; decrement: number } {
  const { width, tableau } = polytope;
  const { basic, nonBasic } = tableau;
  const change = new Float64Array(polytope.size);
  const spread = (scaled: Float64Array): void => {
    change.fill(0);
    forEachEntry(polytope, (variable, column, entry) => {
      change[variable] += entry * scaled[column] * width[nonBasic[column]];
    });
    nonBasic.forEach((variable, column) => (change[variable] = scaled[column] * width[variable]));
  };
  const gather = (force: Float64Array): Float64Array => {
    const total = Float64Array.from(nonBasic, (variable) => force[variable]);
    forEachEntry(polytope, (variable, column, entry) => (total[column] += entry * force[variable]));
    return total.map((sum, column) => sum * width[nonBasic[column]]);
  };

  const downhill = gather(slope).map((gradient) => -gradient);
  const solution = new Float64Array(nonBasic.length);
  const residual = downhill.slice();
  const direction = downhill.slice();
  const initial = dot(residual, residual);
  for (let k = 0, error = initial; error > 1e-12 * initial && k < 10 * basic.length + 10; k++) {
    spread(direction);
    const product = gather(change.map((amount, v) => (width[v] > 0 ? amount / width[v] / width[v] : 0)));
    const length = error / dot(direction, product);
    for (let column = 0; column < solution.length; column++) {
      solution[column] += length * direction[column];
      residual[column] -= length * product[column];
    }
    const next = dot(residual, residual);
    for (let column = 0; column < solution.length; column++) {
      direction[column] = residual[column] + (next / error) * direction[column];
    }
    error = next;
  }
  spread(solution);
  return { change, decrement: Math.sqrt(Math.max(0, dot(solution, downhill))) };
}

function forEachEntry(
  { tableau }: Polytope,
  visit: (basicVariable: number, column: number, entry: number) => void,
): void {
  const { basic, entries, rows, sizes, rowCount, columnCount } = tableau;
  for (let column = 0, start = 0; column < columnCount; column++, start += rowCount) {
    for (let k = start; k < start + sizes[column]; k++) {
      visit(basic[rows[k]], column, entries[start + rows[k]]);
    }
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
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

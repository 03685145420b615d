import { impliedUpperBounds, largestAmount } from './implied-bounds.ts';
import { Equations, dot, multiply, sizesOf } from './matrix.ts';
import { CentringPath, type NewtonStep } from './newton.ts';
import type { BoundedSystem } from './system.ts';

const MOST_STEPS = 300;
/** The centre only guides the walk, so it is near enough when no room would change by this share. */
const SETTLED = 0.05;
/** How closely a centre must meet each equation, as a share of its terms. */
const ACCURACY = 1e-10;
/** Rounding has taken over once this much of a step is unsolved. */
const BREAKDOWN = 0.02;
/** A room that each step tries to close, for this many steps of a factor 10, is truly 0. */
const CLOSING_STEPS = 16;
/** At a breakdown, this many such steps must do. */
const LEAST_CLOSING_STEPS = 3;
/** Steps to take after a proof of conflict, in which the rows that have no part in it fade. */
const SHARPENING_STEPS = 3;

/** A point well inside, in the variables of `Equations`. */
export interface Centre {
  readonly equations: Equations;
  readonly value: Float64Array;
  /** The distances to the bounds. */
  readonly below: Float64Array;
  readonly above: Float64Array;
}

/** Where no centre was found, `ranking` has the rows, those that stood most in the way first. */
export type Centring =
  | { readonly kind: 'centre'; readonly centre: Centre }
  | { readonly kind: 'flat'; readonly pinned: BoundedSystem; readonly ranking: number[] }
  | { readonly kind: 'stuck'; readonly ranking: number[] };

/**
 * Seeks the analytic centre of a bounded system, from outside. If the system is flat, the rooms of the
 * bounds that always hold exactly shrink with the residual. If it is empty, the multipliers prove it.
 */
export function seekCentre(system: BoundedSystem): Centring {
  const equations = new Equations(system);
  const { start, scale } = startOf(system, equations);
  const path = new CentringPath(equations, start);
  let closing: Float64Array[] = path.sides.map(({ room }) => new Float64Array(room.length));
  let proofs = 0;
  let ranking: number[] = [];
  const rank = (): number[] => {
    const weights = sizesOf(equations.byRow, scale).map(
      (size, row) => size * Math.abs(path.rowMultiplier[row]),
    );
    return [...weights.keys()].toSorted((a, b) => weights[b] - weights[a]);
  };

  for (let steps = 0; steps < MOST_STEPS && proofs <= SHARPENING_STEPS; steps++) {
    const step = path.nextStep();
    if (!step.change.every(Number.isFinite)) break;
    const longest = Math.max(...closing.map(largestOf));
    const hasBrokenDown = step.unsolved > BREAKDOWN && longest >= LEAST_CLOSING_STEPS;
    if (proofs === 0 && (hasBrokenDown || longest >= CLOSING_STEPS)) {
      const least = hasBrokenDown ? LEAST_CLOSING_STEPS : CLOSING_STEPS / 2;
      return { kind: 'flat', pinned: pin(system, equations, closing, least), ranking: rank() };
    }
    closing = countClosing(path, step, closing);
    const isWhole = path.advance(step) === 1;
    if (isWhole && isCentred(path, step)) {
      const [below, above] = path.sides.map(({ room }) => room);
      return { kind: 'centre', centre: { equations, value: path.value, below, above } };
    }
    if (proofs > 0 || provesConflict(path, scale)) {
      proofs++;
      ranking = rank();
    }
  }
  return { kind: 'stuck', ranking: proofs > 0 ? ranking : rank() };
}

function largestOf(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

/** A point inside all bounds, and a guess at how far each variable can range. */
function startOf(
  system: BoundedSystem,
  { lower, upper, size, byRow }: Equations,
): { start: Float64Array; scale: Float64Array } {
  const implied = impliedUpperBounds(system);
  const largest = largestAmount(system);
  const start = new Float64Array(size);
  const scale = new Float64Array(size);
  implied.forEach((most, k) => {
    scale[k] = Math.min((most - lower[k]) / 2, largest);
    start[k] = lower[k] + scale[k];
  });
  const sums = multiply(byRow, start);
  sizesOf(byRow, scale).forEach((spread, row) => {
    const k = implied.length + row;
    scale[k] = Math.min((upper[k] - lower[k]) / 2, spread);
    start[k] = Math.min(upper[k] - scale[k], Math.max(lower[k] + scale[k], sums[row]));
  });
  return { start, scale };
}

/** For each bound, how many steps in a row have aimed at closing its room (Tapia's indicator). */
function countClosing(
  { sides }: CentringPath,
  { change }: NewtonStep,
  before: readonly Float64Array[],
): Float64Array[] {
  return sides.map(({ sign, room }, side) =>
    before[side].map((count, k) =>
      Math.abs((sign * change[k]) / room[k] + 1) < 0.3 ? count + 1 : 0,
    ),
  );
}

function isCentred(path: CentringPath, { change }: NewtonStep): boolean {
  const isSettled = path.sides.every(({ room }) =>
    room.every((distance, k) => Math.abs(change[k]) <= SETTLED * distance),
  );
  if (!isSettled) return false;
  const sizes = sizesOf(path.equations.byRow, path.value);
  return path.residual().every((amount, row) => Math.abs(amount) <= ACCURACY * sizes[row]);
}

/** Farkas's lemma: weighed by the multipliers, the residual is more than all the room can make up. */
function provesConflict(path: CentringPath, scale: Float64Array): boolean {
  const { equations, sides, rowMultiplier, value } = path;
  const FARTHEST = 1e9;
  let available = 0;
  multiply(equations.byColumn, rowMultiplier).forEach((rate, k) => {
    if (equations.isFixed(k)) return;
    available += Math.abs(rate) * Math.min(sides[rate > 0 ? 1 : 0].room[k], FARTHEST * scale[k]);
  });
  const rounding = 1e-12 * dot(rowMultiplier.map(Math.abs), sizesOf(equations.byRow, value));
  return dot(rowMultiplier, path.residual()) > 1.001 * available + rounding;
}

/** The system with each bound that has been closing for `least` steps made an equality. */
function pin(
  system: BoundedSystem,
  equations: Equations,
  [atLower, atUpper]: readonly Float64Array[],
  least: number,
): BoundedSystem {
  const lower = equations.lower.map((bound, k) =>
    atUpper[k] >= least ? equations.upper[k] : bound,
  );
  const upper = equations.upper.map((bound, k) => (atLower[k] >= least ? lower[k] : bound));
  const count = system.lower.length;
  return {
    lower: lower.slice(0, count),
    upper: upper.slice(0, count),
    reasons: system.reasons,
    rows: system.rows.map((row, k) => ({
      ...row,
      lower: lower[count + k],
      upper: upper[count + k],
    })),
  };
}

import { ClosingRooms } from './closing.ts';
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
const BREAKDOWN = 1e-3;
/** Steps to go on with after that, in case it passes. */
const MOST_BROKEN_STEPS = 15;
/** A room that still shrinks with the residual, when only this share of that is left, is truly 0. */
const LEAST_RESIDUAL = 1e-24;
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
  const closing = new ClosingRooms(path);
  let brokenSteps = 0;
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
    const hasBrokenDown = step.unsolved > BREAKDOWN;
    if (proofs === 0 && (hasBrokenDown || closing.residual < LEAST_RESIDUAL)) {
      const pinned = closing.pinned(system);
      if (pinned !== undefined) return { kind: 'flat', pinned, ranking: rank() };
    }
    const share = path.advance(step);
    closing.record(share);
    const hasStopped = share === 1 && isSettled(path, step);
    if (hasStopped && meetsEquations(path)) {
      const [below, above] = path.sides.map(({ room }) => room);
      return { kind: 'centre', centre: { equations, value: path.value, below, above } };
    }
    if ((hasBrokenDown || hasStopped) && ++brokenSteps > MOST_BROKEN_STEPS) {
      const pinned = proofs === 0 ? closing.pinnedWhereLost(system) : undefined;
      if (pinned !== undefined) return { kind: 'flat', pinned, ranking: rank() };
      break;
    }
    if (proofs > 0 || provesConflict(path, scale)) {
      proofs++;
      ranking = rank();
    }
  }
  return { kind: 'stuck', ranking: proofs > 0 ? ranking : rank() };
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

function isSettled({ sides }: CentringPath, { change }: NewtonStep): boolean {
  return sides.every(({ room }) =>
    room.every((distance, k) => Math.abs(change[k]) <= SETTLED * distance),
  );
}

function meetsEquations(path: CentringPath): boolean {
  const [below, above] = path.sides;
  // A value is held as its distance from a bound, so it has no more digits than that distance.
  const magnitudes = path.value.map((value, k) =>
    path.equations.isFixed(k) ? value : Math.abs(value) + Math.min(below.room[k], above.room[k]),
  );
  const sizes = sizesOf(path.equations.byRow, magnitudes);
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

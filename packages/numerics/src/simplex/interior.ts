import { NoSolutionError } from '../errors/index.ts';
import { type Polytope, CLEARLY_MORE, STALLS_BEFORE_BLAND, stepLimit } from './polytope.ts';

/** One bound's part in a conflict. Relaxing it by shortfall / weight would end that conflict. */
export interface ConflictingBound {
  readonly variable: number;
  readonly side: 'lower' | 'upper';
  readonly weight: number;
}

/** Bounds that cannot all hold: the proof that a polytope is empty. */
export interface Conflict {
  readonly bounds: readonly ConflictingBound[];
  readonly shortfall: number;
}

/** The share of its width that each variable keeps from its bounds. */
const MARGIN = 0.25;
/** A gap this much smaller than the terms that make it is rounding error. */
const ROUNDING = 2e-14;

/**
 * Moves the point well inside the polytope, or returns the bounds in conflict.
 *
 * It solves phase 1 of the simplex method with the bounds drawn in by a margin. Where that fails,
 * the failing row shows how much room there truly is. If there is some, the margins and widths
 * shrink to fit it. If there is exactly none, the polytope is flat, and the variables that cannot
 * move are fixed. So every variable that is left free ends strictly inside its bounds.
 */
export function findInterior(
  polytope: Polytope,
  mostSteps: number = stepLimit(polytope),
): Conflict | undefined {
  const { tableau, lower, upper, value, width, margin, slop } = polytope;
  for (let variable = 0; variable < polytope.size; variable++) {
    const range = upper[variable] - lower[variable];
    if (range < 0) return crossedBounds(variable, -range);
    if (range / 2 < width[variable]) width[variable] = range / 2;
    margin[variable] = MARGIN * width[variable];
    slop[variable] = 0;
  }
  for (let column = 0; column < tableau.columnCount; column++) {
    const variable = tableau.nonBasic[column];
    const least = lower[variable] + margin[variable];
    const most = upper[variable] - margin[variable];
    let inside = value[variable];
    if (inside < least) inside = least;
    if (inside > most) inside = most;
    // A rough tableau is good only for changes, so the point must satisfy its sums already.
    if (tableau.isRough && inside !== value[variable])
      polytope.move(column, inside - value[variable]);
    value[variable] = inside;
  }
  if (!tableau.isRough) polytope.recompute();

  let steps = mostSteps;
  for (
    let row = 0, clean = 0;
    clean < tableau.rowCount;
    row = row + 1 < tableau.rowCount ? row + 1 : 0
  ) {
    clean++;
    for (let stalls = 0, need = needOf(polytope, row); need !== 0; need = needOf(polytope, row)) {
      if (steps-- === 0) throw new NoSolutionError(TOO_THIN);
      clean = 0;
      const column = helpfulColumn(polytope, row, need, stalls > STALLS_BEFORE_BLAND);
      if (column >= 0) {
        stalls = push(polytope, row, column, need) > 0 ? 0 : stalls + 1;
      } else {
        const conflict = fitMargins(polytope, row, need);
        if (conflict !== undefined) return conflict;
      }
    }
  }
  return undefined;
}

const TOO_THIN = 'The constraints leave too thin a space to tell whether any flows meet them.';

function crossedBounds(variable: number, shortfall: number): Conflict {
  const sides = ['lower', 'upper'] as const;
  return { bounds: sides.map((side) => ({ variable, side, weight: 1 })), shortfall };
}

/** 1 if the row's variable must rise, −1 if it must fall, and 0 if it is far enough inside. */
function needOf(polytope: Polytope, row: number): number {
  const variable = polytope.tableau.basic[row];
  if (polytope.overshoots(variable, -1)) return 1;
  return polytope.overshoots(variable, 1) ? -1 : 0;
}

/** The column that can do most for the row, or −1 if none can move the right way. */
function helpfulColumn(polytope: Polytope, row: number, need: number, bland: boolean): number {
  const { nonBasic, entries, rowCount, columnCount } = polytope.tableau;
  let best = -1;
  let bestScore = -Infinity;
  for (let column = 0, at = row; column < columnCount; column++, at += rowCount) {
    if (entries[at] === 0) continue;
    const variable = nonBasic[column];
    const room = polytope.room(variable, need * entries[at]);
    if (room <= 0 || polytope.isFixed(variable)) continue;
    const score = bland
      ? -variable
      : Math.abs(entries[at]) * Math.min(room, polytope.width[variable]);
    if (score > (bland ? bestScore : bestScore * CLEARLY_MORE)) {
      best = column;
      bestScore = score;
    }
  }
  return best;
}

function push(polytope: Polytope, row: number, column: number, need: number): number {
  const { basic, entries, rowCount } = polytope.tableau;
  const variable = basic[row];
  const rate = need * entries[column * rowCount + row];
  const distance = -polytope.room(variable, -need) / Math.abs(rate);
  const moved = polytope.advance(column, Math.sign(rate), distance, 1);
  if (moved === distance) polytope.value[variable] = polytope.limit(variable, -need);
  return moved;
}

/** Deals with a row that no column can help: shrinks margins, fixes variables, or gives up. */
function fitMargins(polytope: Polytope, row: number, need: number): Conflict | undefined {
  const { tableau, lower, upper, width, margin } = polytope;
  const bounds = boundsOfRow(polytope, row, need);
  let gap = 0;
  let magnitude = 0;
  let freeCount = 0;
  for (const { variable, side, weight } of bounds) {
    const from = tableau.isRough ? polytope.value[variable] : 0;
    const term = weight * (side === 'upper' ? upper[variable] - from : from - lower[variable]);
    gap += term;
    magnitude += Math.abs(term);
    if (!polytope.isFixed(variable)) freeCount++;
  }
  const noise = ROUNDING * bounds.length * magnitude;
  if (gap < -noise) return { bounds, shortfall: -gap };

  if (gap > noise && freeCount > 0) {
    // Uniform draws share a gap equally, on average, among the bounds that make it.
    for (const { variable, weight } of bounds) {
      width[variable] = Math.min(width[variable], gap / freeCount / weight);
      margin[variable] = Math.min(margin[variable], MARGIN * width[variable]);
    }
  } else {
    for (const { variable, side } of bounds) {
      polytope.fix(variable, side === 'upper' ? upper[variable] : lower[variable]);
    }
    for (const variable of tableau.nonBasic) {
      if (polytope.isFixed(variable)) polytope.value[variable] = lower[variable];
    }
    polytope.slop[tableau.basic[row]] = 2 * Math.max(noise, gap);
  }
  if (!tableau.isRough) polytope.recompute();
  return undefined;
}

/** The bounds that stop the row's variable from moving as it needs, and the one that it breaks. */
function boundsOfRow({ tableau }: Polytope, row: number, need: number): ConflictingBound[] {
  const { basic, nonBasic, entries, rowCount, columnCount } = tableau;
  const bounds: ConflictingBound[] = [
    { variable: basic[row], side: need > 0 ? 'lower' : 'upper', weight: 1 },
  ];
  for (let column = 0; column < columnCount; column++) {
    const rate = need * entries[column * rowCount + row];
    if (rate === 0) continue;
    bounds.push({
      variable: nonBasic[column],
      side: rate > 0 ? 'upper' : 'lower',
      weight: Math.abs(rate),
    });
  }
  return bounds;
}

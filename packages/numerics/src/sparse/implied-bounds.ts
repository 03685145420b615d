import type { BoundedSystem, Box, Row } from './system.ts';

const MOST_PASSES = 30;
/** A bound that falls by less than this share is not worth another pass. */
const CLEAR_FALL = 0.9;
/** Rows that force variables to 0 would lower their bounds for ever. They stop at this share of the largest amount. */
const LEAST_RANGE = 1e-18;

/**
 * An upper bound on each variable that follows from the rows, one row at a time. It may be far
 * above the true greatest value, and Infinity proves nothing.
 */
export function impliedUpperBounds(system: BoundedSystem): Float64Array {
  const box = { lower: system.lower, upper: system.upper.slice() };
  const orders = [system.rows, system.rows.toReversed()];
  const least = LEAST_RANGE * largestAmount(system);
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    changed = false;
    for (const row of orders[pass % 2]) {
      if (tighten(box, row, 1, least)) changed = true;
      if (tighten(box, row, -1, least)) changed = true;
    }
  }
  return box.upper;
}

/** Uses sign × terms ≤ the row's limit on that side. Returns whether a bound clearly fell. */
function tighten({ lower, upper }: Box, row: Row, sign: number, least: number): boolean {
  let room = sign > 0 ? row.upper : -row.lower;
  for (const { variable, weight } of row.terms)
    room -= sign * weight * (sign * weight > 0 ? lower[variable] : upper[variable]);
  if (!(room > 0 && room < Infinity)) return false;
  let fell = false;
  for (const { variable, weight } of row.terms) {
    if (sign * weight < 0) continue;
    const range = Math.max(least, room / (sign * weight));
    if (range >= CLEAR_FALL * (upper[variable] - lower[variable])) continue;
    if (lower[variable] + range === lower[variable]) continue;
    upper[variable] = lower[variable] + range;
    fell = true;
  }
  return fell;
}

/** The largest amount that the system states, as a guess at the size of variables that have no bound. */
export function largestAmount({ lower, upper, rows }: BoundedSystem): number {
  let largest = 0;
  const consider = (amount: number): void => {
    if (amount > largest && amount < Infinity) largest = amount;
  };
  lower.forEach(consider);
  upper.forEach(consider);
  for (const row of rows) {
    const heaviest = row.terms.reduce((most, { weight }) => Math.max(most, Math.abs(weight)), 0);
    consider(Math.abs(row.lower) / heaviest);
    consider(Math.abs(row.upper) / heaviest);
  }
  return largest || 1;
}

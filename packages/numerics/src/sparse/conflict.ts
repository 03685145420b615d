import { NoSolutionError } from '../errors/index.ts';
import { Polytope, findInterior } from '../simplex/index.ts';
import type { Suspects } from './presolve.ts';
import type { Row, System } from './system.ts';

/** The dense tableau that proves a conflict has at most this many entries. */
const MOST_DENSE_ENTRIES = 1.5e7;
const SLACK = 1e-11;

/** One row's part in a conflict. Moving its bound by shortfall / weight would end that conflict. */
export interface ConflictingRow {
  readonly row: number;
  readonly side: 'lower' | 'upper';
  readonly weight: number;
}

/** Rows that cannot all hold for variables that are 0 or more. */
export interface RowConflict {
  readonly rows: readonly ConflictingRow[];
  readonly shortfall: number;
}

/** Seeks a conflict among ever more of the suspects, so that the one found is small. */
export function conflictAmong(system: System, found: Suspects): RowConflict | undefined {
  for (let count = 1; count < 2 * found.suspects.length; count *= 2) {
    const chosen = withReasons(system, found.suspects.slice(0, count), found.reasons);
    const conflict = denseConflict(chosen.map((row) => system.rows[row]));
    if (conflict === undefined) continue;
    const rows = conflict.rows.map((part) => ({ ...part, row: chosen[part.row] }));
    return { rows, shortfall: conflict.shortfall };
  }
  return undefined;
}

/** The rows, with those that gave their variables bounds, and so on. */
function withReasons(
  system: System,
  rows: readonly number[],
  reasons: Suspects['reasons'],
): number[] {
  const chosen = new Set(rows);
  // A set's iterator also visits what is added on the way.
  for (const row of chosen)
    for (const { variable } of system.rows[row].terms)
      for (const reason of reasons[variable]) chosen.add(reason);
  return [...chosen].toSorted((a, b) => a - b);
}

/**
 * A conflict among a few rows, by the simplex method. Its proof is one row of a tableau, so no part
 * of it can be left out. Undefined if there is none, or if the rows are too many to tell.
 */
export function denseConflict(rows: readonly Row[]): RowConflict | undefined {
  const columns = new Map<number, number>();
  for (const { terms } of rows)
    for (const { variable } of terms) columns.set(variable, columns.get(variable) ?? columns.size);
  if (columns.size * rows.length > MOST_DENSE_ENTRIES) return undefined;
  const polytope = new Polytope(
    columns.size,
    rows.map(({ terms }) =>
      terms.map(({ variable, weight }) => ({ variable: columns.get(variable) ?? -1, weight })),
    ),
  );
  const amounts = rows
    .flatMap(({ lower, upper }) => [Math.abs(lower), Math.abs(upper)])
    .filter((amount) => amount > 0 && amount < Infinity);
  const least = amounts.reduce((a, b) => Math.min(a, b), amounts.at(0) ?? 1);
  const largest = amounts.reduce((a, b) => Math.max(a, b), least);
  // Where rows leave exactly no room, the simplex fixes their variables, and a later proof would rest
  // on those rows without naming them. So every inequality gets a little room.
  const slack = (bound: number): number => SLACK * Math.max(least, Math.abs(bound));
  polytope.lower.fill(-slack(0), 0, columns.size);
  rows.forEach(({ lower, upper }, row) => {
    polytope.lower[columns.size + row] = lower < upper ? lower - slack(lower) : lower;
    polytope.upper[columns.size + row] = lower < upper ? upper + slack(upper) : upper;
  });
  // Slight margins, since any point will do.
  polytope.width.fill(1e-9 * largest);
  try {
    const conflict = findInterior(polytope);
    if (conflict === undefined) return undefined;
    const parts = conflict.bounds
      .filter(({ variable }) => variable >= columns.size)
      .map(({ variable, side, weight }) => ({ row: variable - columns.size, side, weight }));
    return { rows: parts.toSorted((a, b) => a.row - b.row), shortfall: conflict.shortfall };
  } catch (error) {
    if (error instanceof NoSolutionError) return undefined;
    throw error;
  }
}

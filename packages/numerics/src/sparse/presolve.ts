import { type BoundedSystem, type MergedRow, extremeOf } from './system.ts';

/** A gap this much smaller than the terms that make it is rounding error. */
const ROUNDING = 1e-12;

/** Rows of the system, the likeliest first, among which a conflict should be sought. */
export interface Suspects {
  readonly suspects: readonly number[];
  readonly reasons: BoundedSystem['reasons'];
}

/**
 * Simplifies a system exactly. A row with one free variable becomes a bound, a row with no room
 * fixes its variables, a row that cannot bind goes, and parallel rows become one.
 */
export function presolve(system: BoundedSystem): BoundedSystem | Suspects {
  const presolver = new Presolver(system);
  let rows = system.rows;
  // Each pass but the last removes a row, so the loop ends.
  for (let before = Infinity; rows.length < before;) {
    before = rows.length;
    rows = rows.flatMap((row) => presolver.simplify(row) ?? []);
    if (rows.length === before) rows = presolver.mergeParallel(rows);
    if (presolver.broken !== undefined)
      return { suspects: presolver.broken, reasons: presolver.reasons };
  }
  return { lower: presolver.lower, upper: presolver.upper, reasons: presolver.reasons, rows };
}

class Presolver {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly reasons: (readonly number[])[];
  /** The sources of the first row that cannot be kept. */
  broken: readonly number[] | undefined;

  constructor({ lower, upper, reasons }: BoundedSystem) {
    this.lower = lower.slice();
    this.upper = upper.slice();
    this.reasons = [...reasons];
  }

  /** The row without its fixed variables, or undefined if the bounds now say all that it does. */
  simplify(row: MergedRow): MergedRow | undefined {
    if (this.broken !== undefined) return undefined;
    const least = extremeOf(row.terms, this, -1);
    const most = extremeOf(row.terms, this, 1);
    for (const [sign, room, size] of [
      [-1, row.upper - least.value, least.size],
      [1, most.value - row.lower, most.size],
    ]) {
      if (room === Infinity || room > ROUNDING * size) continue;
      if (room < -ROUNDING * size) this.broken = row.sources;
      else this.fixAtExtreme(row, sign);
      return undefined;
    }
    if (least.value >= row.lower && most.value <= row.upper) return undefined;

    const free = row.terms.filter(({ variable }) => !this.isFixed(variable));
    if (free.length === 1) {
      this.bound(row, free[0].variable, free[0].weight);
      return undefined;
    }
    return row;
  }

  mergeParallel(rows: readonly MergedRow[]): MergedRow[] {
    const byShape = new Map<string, { row: MergedRow; leading: number }>();
    for (const row of rows) {
      const free = row.terms
        .filter(({ variable }) => !this.isFixed(variable))
        .toSorted((a, b) => a.variable - b.variable);
      const leading = free[0].weight;
      const shape = free
        .map(({ variable, weight }) => `${variable}:${(weight / leading).toPrecision(13)}`)
        .join();
      const first = byShape.get(shape);
      if (first === undefined) byShape.set(shape, { row, leading });
      else first.row = this.merge(first.row, row, first.leading / leading);
    }
    return Array.from(byShape.values(), ({ row }) => row);
  }

  /** The free terms of `first` are `factor` times those of `second`. */
  private merge(first: MergedRow, second: MergedRow, factor: number): MergedRow {
    const firstOffset = this.fixedPart(first);
    const secondOffset = this.fixedPart(second);
    const ends = [second.lower, second.upper].map(
      (end) => factor * (end - secondOffset) + firstOffset,
    );
    const lower = Math.max(first.lower, Math.min(...ends));
    const upper = Math.min(first.upper, Math.max(...ends));
    const sources = [...first.sources, ...second.sources];
    const size = Math.abs(lower) + Math.abs(firstOffset) + Math.abs(factor * secondOffset);
    const room = upper - lower;
    if (room < -ROUNDING * size) this.broken ??= sources;
    const isEquality = room < Infinity && room <= ROUNDING * size;
    return { terms: first.terms, lower, upper: isEquality ? lower : upper, sources };
  }

  private isFixed(variable: number): boolean {
    return this.lower[variable] === this.upper[variable];
  }

  private fixedPart({ terms }: MergedRow): number {
    let sum = 0;
    for (const { variable, weight } of terms)
      if (this.isFixed(variable)) sum += weight * this.lower[variable];
    return sum;
  }

  private bound(row: MergedRow, variable: number, weight: number): void {
    const offset = this.fixedPart(row);
    const ends = [(row.lower - offset) / weight, (row.upper - offset) / weight];
    const lower = Math.max(this.lower[variable], Math.min(...ends));
    const upper = Math.min(this.upper[variable], Math.max(...ends));
    this.lower[variable] = lower;
    this.upper[variable] = upper - lower <= ROUNDING * lower ? lower : upper;
    this.blame(variable, row);
  }

  private fixAtExtreme(row: MergedRow, sign: number): void {
    for (const { variable, weight } of row.terms) {
      if (this.isFixed(variable)) continue;
      if (sign * weight > 0) this.lower[variable] = this.upper[variable];
      else this.upper[variable] = this.lower[variable];
      this.blame(variable, row);
    }
  }

  private blame(variable: number, { sources }: MergedRow): void {
    this.reasons[variable] = [...this.reasons[variable], ...sources];
  }
}

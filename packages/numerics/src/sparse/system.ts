import type { Sum } from '../simplex/index.ts';

/** lower ≤ terms ≤ upper. No variable is in `terms` twice, and no weight is 0. */
export interface Row {
  readonly terms: Sum;
  readonly lower: number;
  readonly upper: number;
}

/** Variables that are 0 or more, and the rows that they must keep. */
export interface System {
  readonly size: number;
  readonly rows: readonly Row[];
}

export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A row that stands for one or more rows of the system. */
export interface MergedRow extends Row {
  readonly sources: readonly number[];
}

/** The same points as a system, with bounds on single variables taken out of the rows. */
export interface BoundedSystem extends Box {
  readonly rows: readonly MergedRow[];
  /** For each variable, the rows of the system that gave it its bounds. */
  readonly reasons: readonly (readonly number[])[];
}

export function withoutBounds({ size, rows }: System): BoundedSystem {
  return {
    lower: new Float64Array(size),
    upper: new Float64Array(size).fill(Infinity),
    rows: rows.map(({ terms, lower, upper }, row) => ({ terms, lower, upper, sources: [row] })),
    reasons: Array.from({ length: size }, () => []),
  };
}

/** The least (`sign` −1) or greatest (+1) value of a sum within a box, and the size of its parts. */
export function extremeOf(terms: Sum, box: Box, sign: number): { value: number; size: number } {
  let value = 0;
  let size = 0;
  for (const { variable, weight } of terms) {
    const part = weight * (sign * weight > 0 ? box.upper[variable] : box.lower[variable]);
    value += part;
    size += Math.abs(part);
  }
  return { value, size };
}

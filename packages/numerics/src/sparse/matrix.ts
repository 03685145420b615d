import type { BoundedSystem } from './system.ts';

/** The entries of line k are at `starts[k]` up to `starts[k + 1]`. */
export interface SparseLines {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly weights: Float64Array;
}

/**
 * A system as equations A·z = 0. The first of z are the system's variables, and then comes one for
 * the value of each row, which takes that row's bounds.
 */
export class Equations {
  readonly rowCount: number;
  readonly size: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly byRow: SparseLines;
  readonly byColumn: SparseLines;

  constructor({ lower, upper, rows }: BoundedSystem) {
    this.rowCount = rows.length;
    this.size = lower.length + rows.length;
    this.lower = Float64Array.from([...lower, ...rows.map((row) => row.lower)]);
    this.upper = Float64Array.from([...upper, ...rows.map((row) => row.upper)]);
    const count = rows.reduce((sum, { terms }) => sum + terms.length + 1, 0);
    this.byRow = blankLines(rows.length, count);
    const { starts, indices, weights } = this.byRow;
    let next = 0;
    rows.forEach(({ terms }, row) => {
      for (const { variable, weight } of [...terms, { variable: lower.length + row, weight: -1 }]) {
        indices[next] = variable;
        weights[next] = weight;
        next++;
      }
      starts[row + 1] = next;
    });
    this.byColumn = transpose(this.byRow, this.size);
  }

  isFixed(variable: number): boolean {
    return this.lower[variable] === this.upper[variable];
  }
}

export function blankLines(lineCount: number, entryCount: number): SparseLines {
  return {
    starts: new Int32Array(lineCount + 1),
    indices: new Int32Array(entryCount),
    weights: new Float64Array(entryCount),
  };
}

function transpose({ starts, indices, weights }: SparseLines, lineCount: number): SparseLines {
  const result = blankLines(lineCount, indices.length);
  for (const index of indices) result.starts[index + 1]++;
  for (let line = 0; line < lineCount; line++) result.starts[line + 1] += result.starts[line];
  const next = result.starts.slice();
  for (let line = 0; line + 1 < starts.length; line++) {
    for (let k = starts[line]; k < starts[line + 1]; k++) {
      const place = next[indices[k]]++;
      result.indices[place] = line;
      result.weights[place] = weights[k];
    }
  }
  return result;
}

/** Each line's weighted sum of `values`. */
export function multiply(lines: SparseLines, values: Float64Array): Float64Array {
  const { starts, indices, weights } = lines;
  const sums = new Float64Array(starts.length - 1);
  for (let line = 0; line < sums.length; line++) {
    let sum = 0;
    for (let k = starts[line]; k < starts[line + 1]; k++) sum += weights[k] * values[indices[k]];
    sums[line] = sum;
  }
  return sums;
}

/** As `multiply`, with every term taken as positive. */
export function sizesOf(lines: SparseLines, values: Float64Array): Float64Array {
  const { starts, indices, weights } = lines;
  const sums = new Float64Array(starts.length - 1);
  for (let line = 0; line < sums.length; line++)
    for (let k = starts[line]; k < starts[line + 1]; k++)
      sums[line] += Math.abs(weights[k] * values[indices[k]]);
  return sums;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

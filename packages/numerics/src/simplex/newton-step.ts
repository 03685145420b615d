import type { Polytope } from './polytope.ts';

/** A tableau with each variable in units of its width, stored by column. */
interface ScaledTableau {
  readonly ends: Int32Array;
  readonly rows: Int32Array;
  readonly entries: Float64Array;
}

/**
 * The Newton step for a barrier with the given slopes, and curvatures of 1 / width². It solves
 * (I + TᵀT) x = −gradient by conjugate gradients, to a relative `accuracy`.
 */
export function newtonStep(
  polytope: Polytope,
  slope: Float64Array,
  accuracy: number,
): { change: Float64Array; decrement: number } {
  const { width } = polytope;
  const { basic, nonBasic, rowCount, columnCount } = polytope.tableau;
  const scaled = scale(polytope);
  const byRow = new Float64Array(rowCount);
  const [downhill, solution, product] = [0, 1, 2].map(() => new Float64Array(columnCount));
  basic.forEach((variable, row) => (byRow[row] = -slope[variable] * width[variable]));
  nonBasic.forEach((variable, column) => (downhill[column] = -slope[variable] * width[variable]));
  addTransposed(scaled, byRow, downhill);

  const residual = downhill.slice();
  const direction = downhill.slice();
  let error = dot(residual, residual);
  const enough = Math.max(accuracy, 1e-6) ** 2 * error;
  for (let k = 0; error > enough && k < 10 * rowCount + 10; k++) {
    multiply(scaled, direction, byRow);
    product.set(direction);
    addTransposed(scaled, byRow, product);
    const length = error / dot(direction, product);
    for (let column = 0; column < columnCount; column++) {
      solution[column] += length * direction[column];
      residual[column] -= length * product[column];
    }
    const next = dot(residual, residual);
    for (let column = 0; column < columnCount; column++) {
      direction[column] = residual[column] + (next / error) * direction[column];
    }
    error = next;
  }

  const change = new Float64Array(polytope.size);
  multiply(scaled, solution, byRow);
  basic.forEach((variable, row) => (change[variable] = byRow[row] * width[variable]));
  nonBasic.forEach((variable, column) => (change[variable] = solution[column] * width[variable]));
  return { change, decrement: Math.sqrt(Math.max(0, dot(solution, downhill))) };
}

function scale({ tableau, width }: Polytope): ScaledTableau {
  const { basic, nonBasic, sizes, rows, entries } = tableau.save();
  const ends = new Int32Array(sizes.length);
  for (let column = 0, k = 0; column < sizes.length; column++) {
    const own = width[nonBasic[column]];
    for (const end = k + sizes[column]; k < end; k++) {
      entries[k] = own === 0 ? 0 : (entries[k] * own) / width[basic[rows[k]]];
    }
    ends[column] = k;
  }
  return { ends, rows, entries };
}

function multiply(
  { ends, rows, entries }: ScaledTableau,
  byColumn: Float64Array,
  byRow: Float64Array,
): void {
  byRow.fill(0);
  for (let column = 0, k = 0; column < ends.length; column++) {
    for (const end = ends[column]; k < end; k++) byRow[rows[k]] += entries[k] * byColumn[column];
  }
}

function addTransposed(
  { ends, rows, entries }: ScaledTableau,
  byRow: Float64Array,
  byColumn: Float64Array,
): void {
  for (let column = 0, k = 0; column < ends.length; column++) {
    let sum = 0;
    for (const end = ends[column]; k < end; k++) sum += entries[k] * byRow[rows[k]];
    byColumn[column] += sum;
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

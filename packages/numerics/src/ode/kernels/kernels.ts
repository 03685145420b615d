/**
 * A sparse row is a run of blocks, at least one. A block holds four weights, and then the addresses
 * of the four numbers that they multiply.
 */
export const BLOCK_ENTRIES = 4;
export const BLOCK_BYTES = 48;

/** The diagonal entry stays the pivot unless another is this many times as large. That keeps zeros. */
const PIVOT_RATIO = 10;

/**
 * The inner loops of ODE integration. Arrays are given by their addresses in bytes, and every count
 * must be at least 1. `bytes` and `stride` are the length of a vector, padded to whole pairs.
 */
export interface Kernels {
  /** target = base + factor · Σ weights_k · vectors_k, for vectors that lie one after another. */
  combine(
    target: number,
    base: number,
    vectors: number,
    weights: number,
    count: number,
    factor: number,
    bytes: number,
  ): void;
  /** Σ (values / (max(|before|, |after|) + floor))². */
  relativeSquares(
    values: number,
    before: number,
    after: number,
    floor: number,
    bytes: number,
  ): number;
  dot(one: number, other: number, bytes: number): number;
  /** Writes the sum of each sparse row. `rowEnds` holds the address at which each row's blocks end. */
  multiply(rowEnds: number, rows: number, blocks: number, output: number): void;
  /** Adds each term of those sums to a total of its own, times `factor` and its row's factor. */
  addTerms(
    rowEnds: number,
    rows: number,
    blocks: number,
    rowFactors: number,
    factor: number,
    totals: number,
  ): void;
  /**
   * Writes shift·I − matrix to `factors`, column by column, with each row times its scale. `order`
   * lists the variables, each as 8 times its number.
   */
  arrange(
    factors: number,
    matrix: number,
    order: number,
    scale: number,
    shift: number,
    size: number,
    stride: number,
  ): void;
  /** LU factorisation in place, with the inverse of each pivot. It swaps `rowOrder` with the rows. */
  factorise(factors: number, rowOrder: number, size: number, stride: number): void;
  /** Overwrites the right-hand side, `vector`, with the solution. */
  solve(
    factors: number,
    rowOrder: number,
    order: number,
    scale: number,
    vector: number,
    scratch: number,
    size: number,
    stride: number,
  ): void;
}

/** The loops of kernels.wat, to the bit, for where WebAssembly is not to be had. */
export function plainKernels(buffer: ArrayBuffer): Kernels {
  const floats = new Float64Array(buffer);
  const words = new Int32Array(buffer);
  return { ...vectorKernels(floats), ...sparseKernels(floats, words), ...luKernels(floats, words) };
}

function vectorKernels(floats: Float64Array): Pick<Kernels, 'combine' | 'relativeSquares' | 'dot'> {
  return {
    combine(target, base, vectors, weights, count, factor, bytes) {
      for (let k = 0; k < count; k++) {
        const weight = factor * floats[(weights >> 3) + k];
        const sum = (k === 0 ? base : target) >> 3;
        const vector = (vectors + k * bytes) >> 3;
        for (let i = 0; i < bytes >> 3; i++)
          floats[(target >> 3) + i] = floats[sum + i] + weight * floats[vector + i];
      }
    },
    relativeSquares(values, before, after, floor, bytes) {
      const sums = [0, 0];
      for (let i = 0; i < bytes >> 3; i++) {
        const size = Math.max(
          Math.abs(floats[(before >> 3) + i]),
          Math.abs(floats[(after >> 3) + i]),
        );
        const ratio = floats[(values >> 3) + i] / (size + floats[(floor >> 3) + i]);
        sums[i % 2] += ratio * ratio;
      }
      return sums[0] + sums[1];
    },
    dot(one, other, bytes) {
      const sums = [0, 0];
      for (let i = 0; i < bytes >> 3; i++)
        sums[i % 2] += floats[(one >> 3) + i] * floats[(other >> 3) + i];
      return sums[0] + sums[1];
    },
  };
}

function sparseKernels(
  floats: Float64Array,
  words: Int32Array,
): Pick<Kernels, 'multiply' | 'addTerms'> {
  const term = (block: number, entry: number): number =>
    floats[(block >> 3) + entry] * floats[words[(block >> 2) + 2 * BLOCK_ENTRIES + entry] >> 3];
  return {
    multiply(rowEnds, rows, blocks, output) {
      for (let row = 0, block = blocks; row < rows; row++) {
        let even = 0;
        let odd = 0;
        for (; block < words[(rowEnds >> 2) + row]; block += BLOCK_BYTES) {
          even += term(block, 0) + term(block, 2);
          odd += term(block, 1) + term(block, 3);
        }
        floats[(output >> 3) + row] = even + odd;
      }
    },
    addTerms(rowEnds, rows, blocks, rowFactors, factor, totals) {
      for (let row = 0, block = blocks, total = totals >> 3; row < rows; row++) {
        const scale = factor * floats[(rowFactors >> 3) + row];
        for (; block < words[(rowEnds >> 2) + row]; block += BLOCK_BYTES) {
          for (let entry = 0; entry < BLOCK_ENTRIES; entry++)
            floats[total++] += scale * term(block, entry);
        }
      }
    },
  };
}

function luKernels(
  floats: Float64Array,
  words: Int32Array,
): Pick<Kernels, 'arrange' | 'factorise' | 'solve'> {
  const variableAt = (order: number, k: number): number => words[(order >> 2) + k] >> 3;
  const subtract = (
    target: number,
    source: number,
    from: number,
    to: number,
    factor: number,
  ): void => {
    for (let i = from; i < to; i++) floats[target + i] -= factor * floats[source + i];
  };
  const pivotRow = (column: number, k: number, size: number): number => {
    let best = k;
    let largest = PIVOT_RATIO * Math.abs(floats[column + k]);
    for (let row = k + 1; row < size; row++) {
      if (!(Math.abs(floats[column + row]) > largest)) continue;
      largest = Math.abs(floats[column + row]);
      best = row;
    }
    return best;
  };
  return {
    arrange(factors, matrix, order, scale, shift, size, stride) {
      for (let row = 0; row < size; row++) {
        const variable = variableAt(order, row);
        const weight = floats[(scale >> 3) + variable];
        for (let column = 0; column < size; column++) {
          const entry = floats[(matrix >> 3) + variable * size + variableAt(order, column)];
          floats[((factors + column * stride) >> 3) + row] = -weight * entry;
        }
        floats[((factors + row * stride) >> 3) + row] += weight * shift;
      }
    },
    factorise(factors, rowOrder, size, stride) {
      const columnAt = (k: number): number => (factors + k * stride) >> 3;
      for (let k = 0; k < size; k++) {
        const column = columnAt(k);
        const best = pivotRow(column, k, size);
        swap(words, (rowOrder >> 2) + k, (rowOrder >> 2) + best);
        for (let j = 0; j < size; j++) swap(floats, columnAt(j) + k, columnAt(j) + best);
        floats[column + k] = 1 / floats[column + k];
        for (let row = k + 1; row < size; row++) floats[column + row] *= floats[column + k];
        for (let j = k + 1; j < size; j++) {
          const entry = floats[columnAt(j) + k];
          if (entry !== 0) subtract(columnAt(j), column, k + 1, size, entry);
        }
      }
    },
    solve(factors, rowOrder, order, scale, vector, scratch, size, stride) {
      const work = scratch >> 3;
      for (let k = 0; k < size; k++) {
        const variable = variableAt(rowOrder, k);
        floats[work + k] = floats[(scale >> 3) + variable] * floats[(vector >> 3) + variable];
      }
      for (let k = 0; k < size; k++)
        subtract(work, (factors + k * stride) >> 3, k + 1, size, floats[work + k]);
      for (let k = size - 1; k >= 0; k--) {
        const column = (factors + k * stride) >> 3;
        const value = floats[work + k] * floats[column + k];
        floats[(vector >> 3) + variableAt(order, k)] = value;
        subtract(work, column, 0, k, value);
      }
    },
  };
}

function swap(values: Float64Array | Int32Array, one: number, other: number): void {
  const held = values[one];
  values[one] = values[other];
  values[other] = held;
}

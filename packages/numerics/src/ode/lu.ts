/** A reusable LU factorisation that allocates nothing, since the stiff method needs one each step. */
export class LU {
  /** Row by row. Fill it, then call `factorise`. */
  readonly matrix: Float64Array;
  private readonly size: number;
  private readonly swaps: Int32Array;
  private readonly filled: Int32Array;

  constructor(size: number) {
    this.size = size;
    this.matrix = new Float64Array(size * size);
    this.swaps = new Int32Array(size);
    this.filled = new Int32Array(size);
  }

  /** With partial pivoting. It skips zeros, since most Jacobians are sparse. */
  factorise(): void {
    const { matrix, size, swaps, filled } = this;
    for (let k = 0, pivotRow = 0; k < size; k++, pivotRow += size) {
      let best = k;
      for (let row = k + 1; row < size; row++) {
        if (Math.abs(matrix[row * size + k]) > Math.abs(matrix[best * size + k])) best = row;
      }
      swaps[k] = best;
      for (let column = 0; best !== k && column < size; column++) {
        const held = matrix[pivotRow + column];
        matrix[pivotRow + column] = matrix[best * size + column];
        matrix[best * size + column] = held;
      }
      let count = 0;
      for (let column = k + 1; column < size; column++)
        if (matrix[pivotRow + column] !== 0) filled[count++] = column;
      const inverse = 1 / matrix[pivotRow + k];
      for (let row = pivotRow + size; row < matrix.length; row += size) {
        if (matrix[row + k] === 0) continue;
        const factor = (matrix[row + k] *= inverse);
        for (let j = 0; j < count; j++)
          matrix[row + filled[j]] -= factor * matrix[pivotRow + filled[j]];
      }
    }
  }

  /** Overwrites the right-hand side with the solution. A singular matrix gives non-finite values. */
  solve(vector: Float64Array): void {
    const { matrix, size, swaps } = this;
    for (let k = 0, row = 0; k < size; k++, row += size) {
      let sum = vector[swaps[k]];
      vector[swaps[k]] = vector[k];
      for (let column = 0; column < k; column++) sum -= matrix[row + column] * vector[column];
      vector[k] = sum;
    }
    for (let k = size - 1, row = k * size; k >= 0; k--, row -= size) {
      let sum = vector[k];
      for (let column = k + 1; column < size; column++)
        sum -= matrix[row + column] * vector[column];
      vector[k] = sum / matrix[row + k];
    }
  }
}

/** A pivot this much smaller than its diagonal entry is rounding error: its row repeats earlier ones. */
const DEPENDENT = 1e-13;

/**
 * Factors a positive semidefinite matrix as L Lᵀ, in place. Only the lower triangle is used, row by
 * row. The diagonal is left holding 1/L_ii, or 0 for a row that depends on earlier ones.
 */
export function factorCholesky(matrix: Float64Array, size: number): void {
  for (let column = 0; column < size; column++) {
    const own = column * size;
    let pivot = matrix[own + column];
    // A row of L has no entry before the first of the matrix's row.
    let first = 0;
    while (first < column && matrix[own + first] === 0) first++;
    for (let k = first; k < column; k++) pivot -= matrix[own + k] * matrix[own + k];
    const inverse = pivot > DEPENDENT * matrix[own + column] ? 1 / Math.sqrt(pivot) : 0;
    matrix[own + column] = inverse;

    let row = column + 1;
    // Four sums at once take little longer than one, since they do not wait for each other.
    for (; row + 3 < size; row += 4) {
      const a = row * size;
      const b = a + size;
      const c = b + size;
      const d = c + size;
      let sumA = matrix[a + column];
      let sumB = matrix[b + column];
      let sumC = matrix[c + column];
      let sumD = matrix[d + column];
      for (let k = first; k < column; k++) {
        const entry = matrix[own + k];
        if (entry === 0) continue;
        sumA -= entry * matrix[a + k];
        sumB -= entry * matrix[b + k];
        sumC -= entry * matrix[c + k];
        sumD -= entry * matrix[d + k];
      }
      matrix[a + column] = sumA * inverse;
      matrix[b + column] = sumB * inverse;
      matrix[c + column] = sumC * inverse;
      matrix[d + column] = sumD * inverse;
    }
    for (; row < size; row++) {
      const start = row * size;
      let sum = matrix[start + column];
      for (let k = first; k < column; k++) sum -= matrix[own + k] * matrix[start + k];
      matrix[start + column] = sum * inverse;
    }
  }
}

/** Replaces a right side by the solution. The unknown of a dependent row is 0. */
export function solveCholesky(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let row = 0; row < size; row++) {
    const start = row * size;
    let sum = vector[row];
    for (let k = 0; k < row; k++) sum -= factor[start + k] * vector[k];
    vector[row] = sum * factor[start + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    const start = row * size;
    const value = vector[row] * factor[start + row];
    vector[row] = value;
    for (let k = 0; k < row; k++) vector[k] -= factor[start + k] * value;
  }
}

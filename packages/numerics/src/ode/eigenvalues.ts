import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

/** The largest real part among the eigenvalues of a square matrix, given by its rows. */
export function largestRealPart(rows: number[][]): number {
  return Math.max(...new EigenvalueDecomposition(new Matrix(rows)).realEigenvalues);
}

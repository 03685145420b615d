import type { Kernels } from './kernels/kernels.ts';
import { type Workspace, paddedBytes } from './kernels/workspace.ts';

/** Solves (shift·I − matrix)·x = b, as an implicit step must. It skips zeros, since most Jacobians are sparse. */
export class ShiftedLU {
  /** Row by row. Fill it, then call `factorise`. It is left as it is. */
  readonly matrix: Float64Array;
  /** The weight of each row in the choice of pivots. At first, 1. */
  readonly rowScale: Float64Array;
  private readonly kernels: Kernels;
  private readonly size: number;
  private readonly stride: number;
  private readonly factors: number;
  private readonly scratch: number;
  private readonly order: Int32Array;
  private readonly rowOrder: Int32Array;
  private isOrdered: boolean = false;

  constructor(workspace: Workspace, size: number) {
    this.kernels = workspace.kernels;
    this.size = size;
    this.stride = paddedBytes(size);
    this.matrix = workspace.floats(size * size);
    this.rowScale = workspace.floats(size).fill(1);
    this.factors = workspace.floats((size * this.stride) / 8).byteOffset;
    this.scratch = workspace.floats(size).byteOffset;
    this.order = workspace.words(size);
    this.rowOrder = workspace.words(size);
  }

  factorise(shift: number): void {
    const { kernels, factors, matrix, order, rowOrder, rowScale, size, stride } = this;
    if (!this.isOrdered) this.putSparsestFirst();
    rowOrder.set(order);
    kernels.arrange(
      factors,
      matrix.byteOffset,
      order.byteOffset,
      rowScale.byteOffset,
      shift,
      size,
      stride,
    );
    kernels.factorise(factors, rowOrder.byteOffset, size, stride);
  }

  /** Overwrites b, an array of the workspace, with x. A singular matrix gives non-finite values. */
  solve(vector: Float64Array): void {
    const { factors, order, rowOrder, rowScale, scratch, size, stride } = this;
    this.kernels.solve(
      factors,
      rowOrder.byteOffset,
      order.byteOffset,
      rowScale.byteOffset,
      vector.byteOffset,
      scratch,
      size,
      stride,
    );
  }

  /** Fewer zeros are filled in if the variables with few entries go first. Any order is correct. */
  private putSparsestFirst(): void {
    const { matrix, size } = this;
    const entries = new Int32Array(size);
    for (let row = 0, at = 0; row < size; row++) {
      for (let column = 0; column < size; column++, at++) {
        if (matrix[at] === 0) continue;
        entries[row]++;
        entries[column]++;
      }
    }
    const variables = [...entries.keys()].toSorted((a, b) => entries[a] - entries[b]);
    this.order.set(variables.map((variable) => 8 * variable));
    this.isOrdered = true;
  }
}

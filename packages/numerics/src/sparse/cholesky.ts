import { type Equations, type SparseLines, blankLines } from './matrix.ts';
import { minimumDegree } from './ordering.ts';

/** No pivot is less than this share of its diagonal, so that dependent rows do no harm. */
const LEAST_PIVOT = 1e-14;

/** Solves A·D·Aᵀ·y = b for a diagonal D that changes, by a sparse factor L·P·Lᵀ. */
export class NormalEquations {
  private readonly equations: Equations;
  private readonly order: Int32Array;
  private readonly stepOf: Int32Array;
  /** The columns of L below its unit diagonal. Indices are steps, and rise. */
  private readonly factor: SparseLines;
  private readonly pivots: Float64Array;

  constructor(equations: Equations) {
    const { order, coupled } = minimumDegree(equations);
    this.equations = equations;
    this.order = order;
    this.stepOf = new Int32Array(order.length);
    order.forEach((row, step) => (this.stepOf[row] = step));
    this.pivots = new Float64Array(order.length);
    this.factor = blankLines(
      order.length,
      coupled.reduce((sum, rows) => sum + rows.length, 0),
    );
    const { starts, indices } = this.factor;
    coupled.forEach((rows, step) => {
      indices.set(new Int32Array(rows.map((row) => this.stepOf[row])).sort(), starts[step]);
      starts[step + 1] = starts[step] + rows.length;
    });
  }

  /** Left-looking: each column takes the updates of the earlier columns that reach its row. */
  factorise(diagonal: Float64Array): void {
    const { starts, indices, weights } = this.factor;
    const { pivots } = this;
    const count = pivots.length;
    const column = new Float64Array(count);
    // The earlier columns wait in linked lists, each under the next step that it reaches.
    const firstWaiting = new Int32Array(count).fill(-1);
    const nextWaiting = new Int32Array(count);
    const cursor = starts.slice();
    const wait = (earlier: number): void => {
      if (cursor[earlier] === starts[earlier + 1]) return;
      const reached = indices[cursor[earlier]];
      nextWaiting[earlier] = firstWaiting[reached];
      firstWaiting[reached] = earlier;
    };
    for (let step = 0; step < count; step++) {
      this.assemble(step, diagonal, column);
      const least = LEAST_PIVOT * column[step];
      for (let earlier = firstWaiting[step]; earlier >= 0;) {
        const following = nextWaiting[earlier];
        const first = cursor[earlier]++;
        subtract(column, weights[first] * pivots[earlier], this.factor, first, starts[earlier + 1]);
        wait(earlier);
        earlier = following;
      }
      pivots[step] = Math.max(column[step], least);
      column[step] = 0;
      for (let k = starts[step]; k < starts[step + 1]; k++) {
        weights[k] = column[indices[k]] / pivots[step];
        column[indices[k]] = 0;
      }
      wait(step);
    }
  }

  solve(right: Float64Array): Float64Array {
    const { starts, indices, weights } = this.factor;
    const { order, pivots, stepOf } = this;
    const work = new Float64Array(order.length);
    for (let step = 0; step < order.length; step++) work[step] = right[order[step]];
    for (let step = 0; step < order.length; step++) {
      const value = work[step];
      for (let k = starts[step]; k < starts[step + 1]; k++) work[indices[k]] -= weights[k] * value;
    }
    for (let step = order.length - 1; step >= 0; step--) {
      let value = work[step] / pivots[step];
      for (let k = starts[step]; k < starts[step + 1]; k++) value -= weights[k] * work[indices[k]];
      work[step] = value;
    }
    return work.map((_, row) => work[stepOf[row]]);
  }

  /** Adds one column of A·D·Aᵀ, from its diagonal down. */
  private assemble(step: number, diagonal: Float64Array, column: Float64Array): void {
    const { byRow, byColumn } = this.equations;
    const row = this.order[step];
    for (let k = byRow.starts[row]; k < byRow.starts[row + 1]; k++) {
      const variable = byRow.indices[k];
      const multiple = byRow.weights[k] * diagonal[variable];
      if (multiple === 0) continue;
      for (let j = byColumn.starts[variable]; j < byColumn.starts[variable + 1]; j++) {
        const other = this.stepOf[byColumn.indices[j]];
        if (other >= step) column[other] += multiple * byColumn.weights[j];
      }
    }
  }
}

/** Most of the time goes here. As a function of its own, it is compiled early and well. */
function subtract(
  column: Float64Array,
  multiple: number,
  { indices, weights }: SparseLines,
  first: number,
  end: number,
): void {
  for (let k = first; k < end; k++) column[indices[k]] -= multiple * weights[k];
}

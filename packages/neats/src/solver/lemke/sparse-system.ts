/** A difference this much smaller than its operands is rounding error, and truly zero. */
export const CANCELLATION = 1e-11;
/** A pivot may be this much smaller than the largest in its column, if its row is shorter. */
const PIVOT_THRESHOLD = 0.01;

/**
 * A square linear system with a few entries in each row, solved by sparse elimination. It is built
 * afresh for each use, so rounding never accumulates. Rows should be scaled alike.
 */
export class SparseSystem {
  readonly rightSide: Float64Array;
  readonly solution: Float64Array;
  private readonly stride: number;
  private readonly entries: Float64Array;
  private readonly listed: Uint8Array;
  /** The columns of each row, and the rows of each column, that have ever had an entry. */
  private readonly rowLists: Uint16Array;
  private readonly rowSizes: Int32Array;
  private readonly columnLists: Uint16Array;
  private readonly columnSizes: Int32Array;
  /** The entries of each column in the rows that are left, or −1 once it is eliminated. */
  private readonly live: Int32Array;
  private readonly rowUsed: Uint8Array;
  private readonly pivotRows: Int32Array;
  private readonly pivotColumns: Int32Array;
  private size: number = 0;

  constructor(capacity: number) {
    this.stride = capacity;
    this.entries = new Float64Array(capacity ** 2);
    this.listed = new Uint8Array(capacity ** 2);
    this.rowLists = new Uint16Array(capacity ** 2);
    this.columnLists = new Uint16Array(capacity ** 2);
    this.rowUsed = new Uint8Array(capacity);
    this.rightSide = new Float64Array(capacity);
    this.solution = new Float64Array(capacity);
    this.rowSizes = new Int32Array(capacity);
    this.columnSizes = new Int32Array(capacity);
    this.live = new Int32Array(capacity);
    this.pivotRows = new Int32Array(capacity);
    this.pivotColumns = new Int32Array(capacity);
  }

  reset(size: number): void {
    const { entries, listed, rowLists, rowSizes, stride } = this;
    for (let row = 0, start = 0; row < this.size; row++, start += stride) {
      for (let k = start; k < start + rowSizes[row]; k++) {
        entries[start + rowLists[k]] = 0;
        listed[start + rowLists[k]] = 0;
      }
    }
    rowSizes.fill(0);
    this.columnSizes.fill(0);
    this.live.fill(0);
    this.rowUsed.fill(0);
    this.size = size;
  }

  add(row: number, column: number, amount: number): void {
    const at = row * this.stride + column;
    const old = this.entries[at];
    const sum = difference(old, -amount);
    this.entries[at] = sum;
    this.live[column] += Number(sum !== 0) - Number(old !== 0);
    if (this.listed[at] === 1) return;
    this.listed[at] = 1;
    this.rowLists[row * this.stride + this.rowSizes[row]++] = column;
    this.columnLists[column * this.stride + this.columnSizes[column]++] = row;
  }

  /** Fills `solution`. If the matrix is singular it returns false, and the solution is a null vector. */
  solve(): boolean {
    const { size, live, solution, rightSide, entries, rowLists, rowSizes, stride } = this;
    let rank = 0;
    let regular = true;
    for (let done = 0, column = 0; done < size; done++) {
      column = this.sparsestColumn(column);
      solution[column] = regular ? 1 : 0;
      if (live[column] === 0) regular = false;
      else {
        this.pivotRows[rank] = this.eliminate(column);
        this.pivotColumns[rank++] = column;
      }
      live[column] = -1;
    }
    while (rank-- > 0) {
      const row = this.pivotRows[rank];
      const column = this.pivotColumns[rank];
      const start = row * stride;
      let sum = regular ? rightSide[row] : 0;
      let magnitude = Math.abs(sum);
      for (let k = start; k < start + rowSizes[row]; k++) {
        const entry = entries[start + rowLists[k]];
        if (entry === 0 || rowLists[k] === column) continue;
        sum -= entry * solution[rowLists[k]];
        magnitude += Math.abs(entry * solution[rowLists[k]]);
      }
      solution[column] =
        Math.abs(sum) > CANCELLATION * magnitude ? sum / entries[start + column] : 0;
    }
    return regular;
  }

  private sparsestColumn(from: number): number {
    const { live, size } = this;
    let best = -1;
    for (let k = 0, column = from; k < size; k++, column = column + 1 === size ? 0 : column + 1) {
      if (live[column] < 0 || (best >= 0 && live[column] >= live[best])) continue;
      best = column;
      if (live[best] <= 2) break;
    }
    return best;
  }

  /** Clears a column from all rows but one, and returns that row. */
  private eliminate(column: number): number {
    const { entries, columnLists, rowLists, rowSizes, rowUsed, rightSide, stride } = this;
    const first = column * stride;
    const end = first + this.columnSizes[column];
    let largest = 0;
    for (let k = first; k < end; k++) {
      if (rowUsed[columnLists[k]] === 0)
        largest = Math.max(largest, Math.abs(entries[columnLists[k] * stride + column]));
    }
    let pivot = -1;
    for (let k = first; k < end; k++) {
      const row = columnLists[k];
      const sound =
        rowUsed[row] === 0 && Math.abs(entries[row * stride + column]) >= PIVOT_THRESHOLD * largest;
      if (sound && (pivot < 0 || rowSizes[row] < rowSizes[pivot])) pivot = row;
    }

    rowUsed[pivot] = 1;
    const start = pivot * stride;
    for (let k = first; k < end; k++) {
      const row = columnLists[k];
      if (rowUsed[row] === 1 || entries[row * stride + column] === 0) continue;
      const factor = entries[row * stride + column] / entries[start + column];
      for (let j = start; j < start + rowSizes[pivot]; j++) {
        if (entries[start + rowLists[j]] !== 0)
          this.add(row, rowLists[j], -factor * entries[start + rowLists[j]]);
      }
      rightSide[row] = difference(rightSide[row], factor * rightSide[pivot]);
    }
    for (let j = start; j < start + rowSizes[pivot]; j++) {
      if (entries[start + rowLists[j]] !== 0) this.live[rowLists[j]]--;
    }
    return pivot;
  }
}

function difference(a: number, b: number): number {
  return Math.abs(a - b) > CANCELLATION * Math.abs(a) ? a - b : 0;
}

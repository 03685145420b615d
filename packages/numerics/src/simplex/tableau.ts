import { NoSolutionError } from '../errors/index.ts';

export interface Term {
  readonly variable: number;
  readonly weight: number;
}

/** A weighted sum of free variables. */
export type Sum = readonly Term[];

/** A difference this much smaller than its operands is rounding error, and truly zero. */
export const CANCELLATION = 1e-9;

/**
 * Rounding grows from pivot to pivot, and shows in what is left when entries cancel. The entries are
 * worked out afresh from the sums at once if that residue is urgent, after a pivot per row if it is
 * stale, and in any case after some pivots per row.
 */
const URGENT_RESIDUE = 1e-11;
const STALE_RESIDUE = 1e-13;
const STALE_PIVOTS = 20;

/** Pivots leave out a change if the width of its column moves its row by less than `share` of the row's. */
export interface Roughness {
  readonly width: Float64Array;
  readonly share: number;
}

/** A tableau's basis and entries, stored sparsely. */
export interface TableauState {
  readonly basic: Int32Array;
  readonly nonBasic: Int32Array;
  readonly sizes: Int32Array;
  readonly rows: Int32Array;
  readonly entries: Float64Array;
  readonly pivots: number;
}

/**
 * A simplex tableau: each basic variable as a linear function of the non-basic ones.
 *
 * Variables 0 to columnCount − 1 are the free ones, and the sums follow. Entries are stored densely
 * by column, for direct access, and each column also lists its few non-zero rows.
 */
export class Tableau {
  readonly rowCount: number;
  readonly columnCount: number;
  /** The variable of each row, and of each column. */
  readonly basic: Int32Array;
  readonly nonBasic: Int32Array;
  /** The entry of (row, column) is at column × rowCount + row. */
  readonly entries: Float64Array;
  /** A column's non-zero rows start at column × rowCount, and `sizes` counts them. */
  readonly rows: Uint16Array;
  readonly sizes: Int32Array;
  readonly sums: readonly Sum[];
  private roughness: Roughness | undefined;
  /** Entries of different sums are compared as shares of these. */
  private readonly sumSizes: Float64Array;
  private pivots: number = 0;
  private residue: number = 0;

  constructor(freeCount: number, sums: readonly Sum[], sumSizes?: readonly number[]) {
    this.sums = sums;
    this.sumSizes = Float64Array.from(sums, (_, row) => sumSizes?.[row] || 1);
    this.rowCount = sums.length;
    this.columnCount = freeCount;
    this.basic = new Int32Array(sums.length);
    this.nonBasic = new Int32Array(freeCount);
    this.entries = new Float64Array(sums.length * freeCount);
    this.rows = new Uint16Array(sums.length * freeCount);
    this.sizes = new Int32Array(freeCount);
    this.loadSums();
  }

  /** Exchanges the basic variable of `row` with the non-basic one of `column`. */
  pivot(row: number, column: number): void {
    if (this.roughness !== undefined) {
      this.exchangeRoughly(row, column, this.roughness);
      return;
    }
    this.exchange(row, column);
    const allowed = this.residue > STALE_RESIDUE ? 1 : STALE_PIVOTS;
    if (++this.pivots > allowed * this.rowCount || this.residue > URGENT_RESIDUE) this.rebuild();
  }

  /** Whether pivots leave out small changes. The tableau is then sparse, but only a guide. */
  get isRough(): boolean {
    return this.roughness !== undefined;
  }

  /** Goes back to the first basis. The tableau is then exact, unless a roughness is given. */
  reset(roughness?: Roughness): void {
    this.loadSums();
    this.roughness = roughness;
    this.pivots = 0;
    this.residue = 0;
  }

  private exchangeRoughly(row: number, column: number, { width, share }: Roughness): void {
    const { basic, nonBasic, entries, rows, sizes, rowCount, columnCount } = this;
    const start = column * rowCount;
    const end = start + sizes[column];
    const inverse = 1 / entries[start + row];
    for (let k = start; k < end; k++) entries[start + rows[k]] *= inverse;
    entries[start + row] = inverse;

    for (let other = 0, base = 0; other < columnCount; other++, base += rowCount) {
      const factor = entries[base + row];
      if (factor === 0 || other === column) continue;
      const reach = (Math.abs(factor) * width[nonBasic[other]]) / share;
      for (let k = start; k < end; k++) {
        const target = rows[k];
        const entry = entries[start + target];
        if (target !== row && reach * Math.abs(entry) > width[basic[target]])
          this.add(target, other, -factor * entry);
      }
      if (reach * Math.abs(inverse) > width[nonBasic[column]])
        entries[base + row] = -factor * inverse;
      else this.remove(row, other);
    }

    const entering = nonBasic[column];
    nonBasic[column] = basic[row];
    basic[row] = entering;
  }

  private exchange(row: number, column: number): void {
    const { entries, rows, sizes, rowCount, columnCount } = this;
    const start = column * rowCount;
    const end = start + sizes[column];
    const inverse = 1 / entries[start + row];
    for (let k = start; k < end; k++) entries[start + rows[k]] *= inverse;
    entries[start + row] = inverse;

    for (let other = 0, base = 0; other < columnCount; other++, base += rowCount) {
      const factor = entries[base + row];
      if (factor === 0 || other === column) continue;
      for (let k = start; k < end; k++) {
        if (rows[k] !== row) this.add(rows[k], other, -factor * entries[start + rows[k]]);
      }
      entries[base + row] = -factor * inverse;
    }

    const entering = this.nonBasic[column];
    this.nonBasic[column] = this.basic[row];
    this.basic[row] = entering;
  }

  /** Pivots from the sums to the present basis, and puts rows and columns back in their order. */
  private rebuild(): void {
    const { entries, rows, sizes, rowCount, columnCount } = this;
    const basic = this.basic.slice();
    const nonBasic = this.nonBasic.slice();
    const wantedRow = new Int32Array(rowCount + columnCount).fill(-1);
    basic.forEach((variable, row) => (wantedRow[variable] = row));
    this.loadSums();
    for (let column = 0, start = 0; column < columnCount; column++, start += rowCount) {
      if (wantedRow[column] < 0) continue;
      let best = -1;
      let largest = -1;
      for (let k = start; k < start + sizes[column]; k++) {
        const size = Math.abs(entries[start + rows[k]]) / this.sumSizes[rows[k]];
        if (size > largest && wantedRow[this.basic[rows[k]]] < 0) {
          best = rows[k];
          largest = size;
        }
      }
      if (best < 0)
        throw new NoSolutionError(
          'The constraints are too nearly dependent to be solved accurately.',
        );
      this.exchange(best, column);
    }

    const fresh = this.save();
    const wantedColumn = new Int32Array(rowCount + columnCount);
    nonBasic.forEach((variable, column) => (wantedColumn[variable] = column));
    this.clear();
    for (let column = 0, next = 0; column < columnCount; column++) {
      for (let k = 0; k < fresh.sizes[column]; k++, next++) {
        this.add(
          wantedRow[fresh.basic[fresh.rows[next]]],
          wantedColumn[fresh.nonBasic[column]],
          fresh.entries[next],
        );
      }
    }
    this.basic.set(basic);
    this.nonBasic.set(nonBasic);
    this.pivots = 0;
    this.residue = 0;
  }

  save(): TableauState {
    const total = this.sizes.reduce((sum, size) => sum + size, 0);
    const rows = new Int32Array(total);
    const entries = new Float64Array(total);
    for (let column = 0, next = 0; column < this.columnCount; column++) {
      const start = column * this.rowCount;
      for (let k = start; k < start + this.sizes[column]; k++, next++) {
        rows[next] = this.rows[k];
        entries[next] = this.entries[start + this.rows[k]];
      }
    }
    return {
      basic: this.basic.slice(),
      nonBasic: this.nonBasic.slice(),
      sizes: this.sizes.slice(),
      rows,
      entries,
      pivots: this.pivots,
    };
  }

  restore(state: TableauState): void {
    this.clear();
    this.basic.set(state.basic);
    this.nonBasic.set(state.nonBasic);
    this.pivots = state.pivots;
    this.roughness = undefined;
    this.residue = 0;
    for (let column = 0, next = 0; column < this.columnCount; column++) {
      for (let k = 0; k < state.sizes[column]; k++, next++) {
        this.add(state.rows[next], column, state.entries[next]);
      }
    }
  }

  private add(row: number, column: number, amount: number): void {
    const { entries, rows, sizes } = this;
    const start = column * this.rowCount;
    const old = entries[start + row];
    const sum = old + amount;
    if (Math.abs(sum) > CANCELLATION * Math.abs(old)) {
      if (old === 0) rows[start + sizes[column]++] = row;
      entries[start + row] = sum;
    } else if (old !== 0) {
      if (Math.abs(sum) > this.residue * Math.abs(old)) this.residue = Math.abs(sum / old);
      this.remove(row, column);
    }
  }

  private remove(row: number, column: number): void {
    const { entries, rows, sizes } = this;
    const start = column * this.rowCount;
    entries[start + row] = 0;
    let k = start;
    while (rows[k] !== row) k++;
    rows[k] = rows[start + --sizes[column]];
  }

  private clear(): void {
    for (let column = 0; column < this.columnCount; column++) {
      const start = column * this.rowCount;
      for (let k = start; k < start + this.sizes[column]; k++)
        this.entries[start + this.rows[k]] = 0;
    }
    this.sizes.fill(0);
  }

  private loadSums(): void {
    this.clear();
    for (let column = 0; column < this.columnCount; column++) this.nonBasic[column] = column;
    this.sums.forEach((sum, row) => {
      this.basic[row] = this.columnCount + row;
      for (const { variable, weight } of sum) this.add(row, variable, weight);
    });
  }
}

import { MOST_ENTRIES, TooLargeError } from './too-large.ts';

/** An entry below this moves its variable by a negligible share of its width. */
const NEGLIGIBLE = 1e-12;

export interface Column {
  readonly rows: number[];
  readonly entries: number[];
}

/**
 * A simplex tableau that stores only its entries: each basic variable as a linear function of the
 * non-basic ones. All variables must be in units of their widths.
 */
export class SparseTableau {
  /** The variable of each row, and of each column. */
  readonly basic: Int32Array;
  readonly nonBasic: Int32Array;
  readonly columns: readonly Column[];
  private readonly columnsOf: Set<number>[];
  private entryCount: number = 0;
  /** The pivot's column by row, and the last update that met each row. */
  private readonly spread: Float64Array;
  private readonly metAt: Float64Array;
  private updates: number = 0;

  /** The variables of the columns are numbered first. */
  constructor(columns: readonly Column[], rowCount: number) {
    this.columns = columns;
    this.nonBasic = Int32Array.from(columns.keys());
    this.basic = Int32Array.from({ length: rowCount }, (_, row) => columns.length + row);
    this.columnsOf = Array.from({ length: rowCount }, () => new Set<number>());
    this.spread = new Float64Array(rowCount);
    this.metAt = new Float64Array(rowCount);
    columns.forEach(({ rows }, column) => {
      for (const row of rows) this.columnsOf[row].add(column);
      this.entryCount += rows.length;
    });
  }

  entriesOfRow(row: number): { column: number; entry: number }[] {
    return Array.from(this.columnsOf[row], (column) => {
      const { rows, entries } = this.columns[column];
      return { column, entry: entries[rows.indexOf(row)] };
    });
  }

  /**
   * Exchanges the basic variable of `row` with the non-basic one of `column`.
   * Returns the other columns that changed.
   */
  pivot(row: number, column: number): number[] {
    const { rows, entries } = this.columns[column];
    const place = rows.indexOf(row);
    const inverse = 1 / entries[place];
    for (let k = 0; k < rows.length; k++) {
      entries[k] = k === place ? inverse : entries[k] * inverse;
      this.spread[rows[k]] = entries[k];
    }
    const others = [...this.columnsOf[row]].filter((other) => other !== column);
    for (const other of others) this.update(other, row, rows);
    for (const touched of rows) this.spread[touched] = 0;

    const entering = this.nonBasic[column];
    this.nonBasic[column] = this.basic[row];
    this.basic[row] = entering;
    if (this.entryCount > MOST_ENTRIES) throw new TooLargeError();
    return others;
  }

  /** For a variable that never moves. */
  clearColumn(column: number): void {
    const { rows, entries } = this.columns[column];
    for (const row of rows) this.columnsOf[row].delete(column);
    this.entryCount -= rows.length;
    rows.length = 0;
    entries.length = 0;
  }

  clearRow(row: number): void {
    for (const column of this.columnsOf[row]) {
      const { rows, entries } = this.columns[column];
      const place = rows.indexOf(row);
      rows.splice(place, 1);
      entries.splice(place, 1);
      this.entryCount--;
    }
    this.columnsOf[row].clear();
  }

  private update(column: number, pivotRow: number, pivotRows: readonly number[]): void {
    const { spread, metAt, columnsOf } = this;
    const { rows, entries } = this.columns[column];
    const place = rows.indexOf(pivotRow);
    const factor = entries[place];
    const before = rows.length;
    const update = ++this.updates;
    entries[place] = 0;
    let kept = 0;
    for (let k = 0; k < before; k++) {
      const row = rows[k];
      const entry = entries[k] - factor * spread[row];
      metAt[row] = update;
      if (Math.abs(entry) > NEGLIGIBLE * Math.max(1, Math.abs(entries[k]))) {
        rows[kept] = row;
        entries[kept] = entry;
        kept++;
      } else columnsOf[row].delete(column);
    }
    for (const row of pivotRows) {
      const entry = -factor * spread[row];
      if (metAt[row] === update || Math.abs(entry) <= NEGLIGIBLE) continue;
      rows[kept] = row;
      entries[kept] = entry;
      kept++;
      columnsOf[row].add(column);
    }
    rows.length = kept;
    entries.length = kept;
    this.entryCount += kept - before;
  }
}

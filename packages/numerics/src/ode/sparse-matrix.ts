import { BLOCK_BYTES, BLOCK_ENTRIES, type Kernels } from './kernels/kernels.ts';
import type { Workspace } from './kernels/workspace.ts';

/** Entry k of a matrix lies in `row[k]` and `column[k]`, and has the value `weight[k]`. */
export interface SparseEntries {
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly weight: Float64Array;
}

/** A sparse matrix, tied to the vector that it multiplies and to the one that takes the product. */
export class SparseMatrix {
  private readonly kernels: Kernels;
  private readonly rows: number;
  /** Addresses in the workspace. */
  private readonly rowEnds: number;
  private readonly blocks: number;
  private readonly output: number;
  /** Where each entry lies, counting the entries that only fill a block. */
  private readonly places: Int32Array;
  private readonly totals: Float64Array;

  /** `input` and `output` must be arrays of the workspace. There is a row for each output. */
  constructor(
    workspace: Workspace,
    entries: SparseEntries,
    input: Float64Array,
    output: Float64Array,
  ) {
    const { row, column, weight } = entries;
    const starts = rowStarts(row, output.length, workspace);
    const placeCount = starts[output.length];
    const weights = workspace.floats((placeCount / BLOCK_ENTRIES) * (BLOCK_BYTES / 8));
    const addresses = new Int32Array(weights.buffer, weights.byteOffset, 2 * weights.length);
    const rowEnds = workspace.words(output.length);
    for (let r = 0; r < output.length; r++)
      rowEnds[r] = weights.byteOffset + (starts[r + 1] / BLOCK_ENTRIES) * BLOCK_BYTES;
    const places = workspace.words(row.length);
    const firstInput = input.byteOffset;
    for (let k = 0; k < row.length; k++) {
      const place = starts[row[k]]++;
      const entry = place % BLOCK_ENTRIES;
      const block = ((place - entry) / BLOCK_ENTRIES) * BLOCK_BYTES;
      weights[block / 8 + entry] = weight[k];
      addresses[block / 4 + 2 * BLOCK_ENTRIES + entry] = firstInput + 8 * column[k];
      places[k] = place;
    }
    this.kernels = workspace.kernels;
    this.rows = output.length;
    this.rowEnds = rowEnds.byteOffset;
    this.blocks = weights.byteOffset;
    this.output = output.byteOffset;
    this.places = places;
    this.totals = workspace.floats(placeCount);
  }

  /** output = matrix · input. */
  multiply(): void {
    if (this.rows > 0) this.kernels.multiply(this.rowEnds, this.rows, this.blocks, this.output);
  }

  /** Adds factor · rowFactors[row] · weight · input[column] to a total for each entry. */
  addTerms(rowFactors: Float64Array, factor: number): void {
    const { rowEnds, rows, blocks, totals } = this;
    if (rows > 0)
      this.kernels.addTerms(
        rowEnds,
        rows,
        blocks,
        rowFactors.byteOffset,
        factor,
        totals.byteOffset,
      );
  }

  /** Writes those totals in the order of the entries, and starts them again from 0. */
  takeTotals(target: Float64Array): void {
    const { places, totals } = this;
    for (let k = 0; k < places.length; k++) target[k] = totals[places[k]];
    totals.fill(0);
  }
}

/** The first place of each row, and then the end of the last. A row has whole blocks, and at least one. */
function rowStarts(row: Int32Array, rows: number, workspace: Workspace): Int32Array {
  const starts = workspace.words(rows + 1);
  for (let k = 0; k < row.length; k++) starts[row[k] + 1]++;
  for (let r = 0; r < rows; r++) {
    const blocks = Math.max(1, Math.ceil(starts[r + 1] / BLOCK_ENTRIES));
    starts[r + 1] = starts[r] + BLOCK_ENTRIES * blocks;
  }
  return starts;
}

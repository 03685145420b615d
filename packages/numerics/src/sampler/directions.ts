import type { Random } from './random.ts';
import type { Polytope } from '../simplex/index.ts';
import { DIRECTION_BYTES, ENTRY_BYTES, GENERATOR_BYTES, MOST_MOVES } from './sweep.ts';
import type { Workspace } from './workspace.ts';

const MOST_REPEATS = 100;
const FIRST_VALUE = GENERATOR_BYTES / 8;

/**
 * The columns of a polytope's tableau, laid out in a workspace as directions to sweep along.
 * The workspace is shared, so `load` must come again after any other sampler has run.
 */
export class Directions {
  private readonly polytope: Polytope;
  private readonly workspaceOf: (bytes: number) => Workspace;
  private workspace: Workspace;
  /** The column of each direction. */
  private readonly columns: Int32Array;
  private count: number = 0;
  private moveCount: number = 0;
  private readonly directionsAddress: number;
  private readonly movesAddress: number;
  private readonly entriesAddress: number;
  private readonly mostMoves: number;

  constructor(polytope: Polytope, workspaceOf: (bytes: number) => Workspace) {
    const { columnCount } = polytope.tableau;
    this.polytope = polytope;
    this.workspaceOf = workspaceOf;
    this.columns = new Int32Array(columnCount);
    this.mostMoves = Math.min(MOST_MOVES, MOST_REPEATS * columnCount);
    this.directionsAddress = GENERATOR_BYTES + 8 * polytope.size;
    this.movesAddress = this.directionsAddress + DIRECTION_BYTES * columnCount;
    this.entriesAddress = (this.movesAddress + DIRECTION_BYTES * this.mostMoves + 15) & ~15;
    this.workspace = workspaceOf(this.entriesAddress);
  }

  /** Takes in the point, the bounds and a direction for each column that can move. */
  load(): void {
    const { tableau, width, value, lower, upper, size } = this.polytope;
    const { basic, nonBasic, entries, rows, sizes, rowCount, columnCount } = tableau;
    let entryCount = columnCount;
    for (let column = 0; column < columnCount; column++) entryCount += sizes[column];
    this.workspace = this.workspaceOf(this.entriesAddress + entryCount * ENTRY_BYTES);
    const { floats, words } = this.workspace;
    for (let variable = 0; variable < size; variable++)
      floats[FIRST_VALUE + variable] = value[variable];

    this.count = this.moveCount = 0;
    let slot = this.directionsAddress >> 2;
    let address = this.entriesAddress;
    for (let column = 0, start = 0; column < columnCount; column++, start += rowCount) {
      // Steps are in units of the column's width, so that no biomass is too small or too large.
      const unit = width[nonBasic[column]];
      if (unit === 0) continue;
      this.columns[this.count++] = column;
      words[slot++] = address;
      // The column's own variable comes first, and then those of its rows.
      let variable = nonBasic[column];
      let rate = unit;
      for (let k = start, end = start + sizes[column]; ; k++) {
        const at = address >> 3;
        const falls = +(rate < 0);
        const inverse = 1 / rate;
        floats[at + falls] = lower[variable];
        floats[at + 1 - falls] = upper[variable];
        floats[at + 2] = -inverse;
        floats[at + 3] = inverse;
        floats[at + 4] = rate;
        words[2 * at + 10] = GENERATOR_BYTES + 8 * variable;
        address += ENTRY_BYTES;
        if (k === end) break;
        variable = basic[rows[k]];
        rate = unit * entries[start + rows[k]];
      }
      words[slot++] = address;
    }
  }

  /** Sweeps towards the centre until every direction is within `tolerance`. Returns whether it was. */
  centre(mostSweeps: number, tolerance: number): boolean {
    let settled = this.count === 0;
    for (let sweep = 0; sweep < mostSweeps && !settled; sweep++) {
      settled = this.workspace.sweeps.centre(this.directionsAddress, this.count) < tolerance ** 2;
    }
    this.storePoint();
    return settled;
  }

  /** Walks at random. The walk's limit is uniform on the polytope. */
  walk(sweeps: number, random: Random): void {
    if (this.count === 0) return;
    if (this.moveCount === 0) this.planMoves();
    for (let word = 0; word < 4; word++) this.workspace.words[word] = random() * 2 ** 32;
    this.workspace.sweeps.walk(sweeps, this.movesAddress, this.moveCount);
    this.storePoint();
  }

  /**
   * A direction that crosses many narrow variables takes short steps, and would mix up to 20 times
   * more slowly than the rest. It gets more moves in each sweep, so that all mix at about one rate.
   */
  private planMoves(): void {
    const { tableau, width } = this.polytope;
    const { basic, nonBasic, entries, rows, sizes, rowCount } = tableau;
    const { words } = this.workspace;
    let spare = this.mostMoves - this.count;
    let slot = this.movesAddress >> 2;
    for (let direction = 0; direction < this.count; direction++) {
      const column = this.columns[direction];
      const start = column * rowCount;
      let crowding = 0;
      for (let k = start, end = start + sizes[column]; k < end; k++) {
        crowding += Math.abs(entries[start + rows[k]]) / width[basic[rows[k]]];
      }
      crowding *= width[nonBasic[column]];
      const wanted = Math.floor((crowding * (crowding + 6)) / 8 - 0.5);
      const extra = Math.max(0, Math.min(wanted, MOST_REPEATS - 1, spare));
      spare -= extra;
      const source = (this.directionsAddress >> 2) + 2 * direction;
      for (let move = 0; move <= extra; move++) {
        words[slot++] = words[source];
        words[slot++] = words[source + 1];
      }
    }
    this.moveCount = this.mostMoves - spare;
  }

  private storePoint(): void {
    const { value, size } = this.polytope;
    const { floats } = this.workspace;
    for (let variable = 0; variable < size; variable++)
      value[variable] = floats[FIRST_VALUE + variable];
  }
}

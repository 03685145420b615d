import type { Random } from './random.ts';
import type { Polytope } from '../simplex/index.ts';
import { DIRECTION_BYTES, ENTRY_BYTES, GENERATOR_BYTES, MOST_MOVES } from './sweep.ts';
import type { TrimmedColumns } from './trimmed-columns.ts';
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
  /** The non-basic variable of each direction, and its width when the direction was loaded. */
  private readonly ownVariables: Int32Array;
  private readonly units: Float64Array;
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
    this.ownVariables = new Int32Array(columnCount);
    this.units = new Float64Array(columnCount);
    this.mostMoves = Math.min(MOST_MOVES, MOST_REPEATS * columnCount);
    this.directionsAddress = GENERATOR_BYTES + 8 * polytope.size;
    this.movesAddress = this.directionsAddress + DIRECTION_BYTES * columnCount;
    this.entriesAddress = (this.movesAddress + DIRECTION_BYTES * this.mostMoves + 15) & ~15;
    this.workspace = workspaceOf(this.entriesAddress);
  }

  /** Takes in the point, the bounds and a direction for each column that can move. */
  load(): void {
    const { tableau, width } = this.polytope;
    const { basic, nonBasic, entries, rows, sizes, rowCount, columnCount } = tableau;
    this.loadPoint(1);
    const { floats, words } = this.workspace;
    let address = this.entriesAddress;
    for (let column = 0, start = 0; column < columnCount; column++, start += rowCount) {
      // Steps are in units of the column's width, so that no biomass is too small or too large.
      const unit = width[nonBasic[column]];
      if (unit === 0) continue;
      const first = address;
      writeEntry(floats, words, address, this.polytope, nonBasic[column], unit);
      address += ENTRY_BYTES;
      for (let k = start, end = start + sizes[column]; k < end; k++) {
        const row = rows[k];
        writeEntry(floats, words, address, this.polytope, basic[row], unit * entries[start + row]);
        address += ENTRY_BYTES;
      }
      this.addDirection(nonBasic[column], first, address);
    }
  }

  /** The same, with a trimmed direction in place of each column. */
  loadTrimmed(columns: TrimmedColumns): void {
    const { tableau, width } = this.polytope;
    const { variables, rates } = columns;
    this.loadPoint(columns.mostEntriesPerVariable);
    columns.prepare();
    const { floats, words } = this.workspace;
    let address = this.entriesAddress;
    for (let column = 0; column < tableau.columnCount; column++) {
      if (width[tableau.nonBasic[column]] === 0) continue;
      const first = address;
      for (let k = 0, length = columns.build(column); k < length; k++) {
        writeEntry(floats, words, address, this.polytope, variables[k], rates[k]);
        address += ENTRY_BYTES;
      }
      if (address > first) this.addDirection(tableau.nonBasic[column], first, address);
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

  /** The most that any direction moves a variable, in widths, while it moves its own by one width. */
  longestReach(): number {
    const { width } = this.polytope;
    const { floats, words } = this.workspace;
    let longest = 0;
    for (let direction = 0; direction < this.count; direction++) {
      const source = (this.directionsAddress >> 2) + 2 * direction;
      const scale = width[this.ownVariables[direction]] / this.units[direction];
      for (let address = words[source]; address < words[source + 1]; address += ENTRY_BYTES) {
        const rate = scale * Math.abs(entryRate(floats, address));
        const reach = rate / width[entryVariable(words, address)];
        if (reach > longest) longest = reach;
      }
    }
    return longest;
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
    const { width } = this.polytope;
    const { floats, words } = this.workspace;
    let spare = this.mostMoves - this.count;
    let slot = this.movesAddress >> 2;
    for (let direction = 0; direction < this.count; direction++) {
      const source = (this.directionsAddress >> 2) + 2 * direction;
      const own = this.ownVariables[direction];
      let crowding = 0;
      for (let address = words[source]; address < words[source + 1]; address += ENTRY_BYTES) {
        const variable = entryVariable(words, address);
        if (variable !== own) crowding += Math.abs(entryRate(floats, address)) / width[variable];
      }
      crowding *= width[own] / this.units[direction];
      const wanted = Math.floor((crowding * (crowding + 6)) / 8 - 0.5);
      const extra = Math.max(0, Math.min(wanted, MOST_REPEATS - 1, spare));
      spare -= extra;
      for (let move = 0; move <= extra; move++) {
        words[slot++] = words[source];
        words[slot++] = words[source + 1];
      }
    }
    this.moveCount = this.mostMoves - spare;
  }

  /** Forgets the directions, and makes room for `growth` entries for each of the tableau's. */
  private loadPoint(growth: number): void {
    const { tableau, value, size } = this.polytope;
    let entryCount = tableau.columnCount;
    for (let column = 0; column < tableau.columnCount; column++)
      entryCount += tableau.sizes[column];
    this.workspace = this.workspaceOf(this.entriesAddress + growth * entryCount * ENTRY_BYTES);
    const { floats } = this.workspace;
    for (let variable = 0; variable < size; variable++)
      floats[FIRST_VALUE + variable] = value[variable];
    this.count = 0;
    this.moveCount = 0;
  }

  private addDirection(own: number, first: number, end: number): void {
    const slot = (this.directionsAddress >> 2) + 2 * this.count;
    this.workspace.words[slot] = first;
    this.workspace.words[slot + 1] = end;
    this.ownVariables[this.count] = own;
    this.units[this.count++] = this.polytope.width[own];
  }

  private storePoint(): void {
    const { value, size } = this.polytope;
    const { floats } = this.workspace;
    for (let variable = 0; variable < size; variable++)
      value[variable] = floats[FIRST_VALUE + variable];
  }
}

/** sweep.ts gives the layout of an entry. */
function writeEntry(
  floats: Float64Array,
  words: Int32Array,
  address: number,
  { lower, upper }: Polytope,
  variable: number,
  rate: number,
): void {
  const at = address >> 3;
  const falls = +(rate < 0);
  const inverse = 1 / rate;
  floats[at + falls] = lower[variable];
  floats[at + 1 - falls] = upper[variable];
  floats[at + 2] = -inverse;
  floats[at + 3] = inverse;
  floats[at + 4] = rate;
  words[2 * at + 10] = GENERATOR_BYTES + 8 * variable;
}

function entryRate(floats: Float64Array, address: number): number {
  return floats[(address >> 3) + 4];
}

function entryVariable(words: Int32Array, address: number): number {
  return (words[(address >> 2) + 10] - GENERATOR_BYTES) >> 3;
}

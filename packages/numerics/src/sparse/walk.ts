import type { Random } from '../sampler/random.ts';
import { DIRECTION_BYTES, ENTRY_BYTES, GENERATOR_BYTES, MOST_MOVES } from '../sampler/sweep.ts';
import { type Workspace, sharedWorkspace } from '../sampler/workspace.ts';
import type { Centre } from './centring.ts';
import type { SparseLines } from './matrix.ts';
import { wideDirections } from './wide-directions.ts';

const MOST_REPEATS = 100;
const FIRST_VALUE = GENERATOR_BYTES / 8;
/** A chain starts this share of the way to one end of the chord, along each direction in turn. */
const SCATTER = 0.7;

/** A walk whose limit is uniform. It is spoilt once any other walk or sampler has run on its thread. */
export interface Chain {
  /** In each sweep, moves to a uniform point on the chord of every direction. */
  advance(sweeps: number): void;
  /** Writes the system's variables to `target`, at `first` and then `stride` apart. */
  read(target: Float64Array, first: number, stride: number): void;
  /** How far the point is from the centre along each direction. */
  coordinates(): Float64Array;
}

/**
 * Draws uniform points from a large, sparse system, with the one-year sampler's inner loops.
 * It works on each variable's distance from the centre, in units of its width.
 */
export class SparseWalk {
  /** How many variables the system has, and in how many dimensions they are free. */
  readonly size: number;
  readonly dimensions: number;
  private readonly centre: Centre;
  private readonly width: Float64Array;
  private readonly directions: SparseLines;
  /** How many moves a sweep makes along each direction. */
  private repeats: Int32Array;

  constructor(centre: Centre) {
    const { equations, below, above } = centre;
    this.centre = centre;
    this.size = equations.size - equations.rowCount;
    this.width = below.map((room, k) =>
      equations.isFixed(k) ? 0 : 1 / Math.hypot(1 / room, 1 / above[k]),
    );
    this.directions = wideDirections(centre, this.width);
    const { starts, weights } = this.directions;
    this.dimensions = starts.length - 1;
    this.repeats = Int32Array.from({ length: this.dimensions }, (_, direction) =>
      firstRepeats(weights.subarray(starts[direction], starts[direction + 1])),
    );
  }

  /** How many entries a sweep visits. */
  get sweepCost(): number {
    const { starts } = this.directions;
    return this.repeats.reduce((sum, count, k) => sum + count * (starts[k + 1] - starts[k]), 0);
  }

  /** Multiplies the moves along each direction, in later chains. Returns the largest factor that took effect. */
  scaleMoves(factors: Float64Array): number {
    const before = this.repeats;
    this.repeats = before.map((count, direction) => wholeRepeats(count * factors[direction]));
    return this.repeats.reduce((most, count, k) => Math.max(most, count / before[k]), 0);
  }

  /** A chain from a point of its own, far from the centre. */
  chain(random: Random): Chain {
    const { value, equations } = this.centre;
    const { width, size } = this;
    const { starts, indices } = this.directions;
    const moves: number[] = [];
    this.repeats.forEach((count, direction) => {
      for (let move = 0; move < count; move++) moves.push(direction);
    });
    const movesAddress = GENERATOR_BYTES + 8 * width.length;
    const { floats, words, sweeps } = this.load(moves, movesAddress);
    floats.set(this.scatteredPoint(random), FIRST_VALUE);
    for (let word = 0; word < 4; word++) words[word] = random() * 2 ** 32;
    return {
      advance(count: number): void {
        for (let sweep = 0; sweep < count; sweep++) {
          for (let first = 0; first < moves.length; first += MOST_MOVES) {
            const block = Math.min(MOST_MOVES, moves.length - first);
            sweeps.walk(1, movesAddress + DIRECTION_BYTES * first, block);
          }
        }
      },
      read(target: Float64Array, first: number, stride: number): void {
        for (let k = 0; k < size; k++) {
          const amount = value[k] + width[k] * floats[FIRST_VALUE + k];
          // Rounding can leave a variable a hair outside its bounds.
          target[first + k * stride] = Math.min(
            equations.upper[k],
            Math.max(equations.lower[k], amount),
          );
        }
      },
      coordinates(): Float64Array {
        const along = new Float64Array(starts.length - 1);
        for (let k = 0; k < along.length; k++) along[k] = floats[FIRST_VALUE + indices[starts[k]]];
        return along;
      },
    };
  }

  /** Lays out the moves and their entries as sweep.ts describes. */
  private load(moves: readonly number[], movesAddress: number): Workspace {
    const { starts, indices, weights } = this.directions;
    const entriesAddress = (movesAddress + DIRECTION_BYTES * moves.length + 15) & ~15;
    const workspace = sharedWorkspace(entriesAddress + ENTRY_BYTES * indices.length);
    const { floats, words } = workspace;
    moves.forEach((direction, move) => {
      const slot = (movesAddress + DIRECTION_BYTES * move) / 4;
      words[slot] = entriesAddress + ENTRY_BYTES * starts[direction];
      words[slot + 1] = entriesAddress + ENTRY_BYTES * starts[direction + 1];
    });
    for (let k = 0; k < indices.length; k++) {
      const at = (entriesAddress + ENTRY_BYTES * k) / 8;
      floats[at] = this.boundAhead(indices[k], -weights[k]);
      floats[at + 1] = this.boundAhead(indices[k], weights[k]);
      floats[at + 2] = -1 / weights[k];
      floats[at + 3] = 1 / weights[k];
      floats[at + 4] = weights[k];
      words[2 * at + 10] = GENERATOR_BYTES + 8 * indices[k];
    }
    return workspace;
  }

  private boundAhead(variable: number, rate: number): number {
    const { below, above } = this.centre;
    return (rate > 0 ? above[variable] : -below[variable]) / this.width[variable];
  }

  private scatteredPoint(random: Random): Float64Array {
    const { starts, indices, weights } = this.directions;
    const point = new Float64Array(this.width.length);
    for (let direction = 0; direction < this.dimensions; direction++) {
      const sign = random() < 0.5 ? -1 : 1;
      let room = Infinity;
      for (let k = starts[direction]; k < starts[direction + 1]; k++) {
        const rate = sign * weights[k];
        room = Math.min(room, (this.boundAhead(indices[k], rate) - point[indices[k]]) / rate);
      }
      for (let k = starts[direction]; k < starts[direction + 1]; k++)
        point[indices[k]] += SCATTER * room * sign * weights[k];
    }
    return point;
  }
}

/** A direction that crosses many narrow variables takes short steps, and so gets more of them. */
function firstRepeats(rates: Float64Array): number {
  return wholeRepeats(rates.reduce((sum, rate) => sum + rate * rate, 0) / 2);
}

function wholeRepeats(wanted: number): number {
  return Math.max(1, Math.min(MOST_REPEATS, Math.round(wanted)));
}

/**
 * Memory holds the generator's four words, the variables' values, and then these records.
 * Addresses are in bytes.
 *
 * - A direction, or a move along one: the addresses of its first entry and of its end.
 * - An entry: the bound behind and the bound ahead, −1/rate and 1/rate, rate, its variable's address.
 */
export const GENERATOR_BYTES = 16;
export const DIRECTION_BYTES = 8;
export const ENTRY_BYTES = 48;
/** A move is chosen with 16 random bits. */
export const MOST_MOVES = 65_535;

/** Every count must be at least 1. */
export interface Sweeps {
  /** In each sweep, makes every move, in random order, to a uniform point on its chord. */
  walk(sweeps: number, moves: number, moveCount: number): void;
  /**
   * Takes one Newton step along each direction, towards the analytic centre. Returns the largest
   * squared distance that a direction was from its own centre, in units of its local spread.
   */
  centre(directions: number, directionCount: number): number;
}

const OVER_RELAXATION = 1.4;
const LEAST_ROOM = 1e-100;
const STRIDE = ENTRY_BYTES / 8;

/** The loops of sweep.wat, to the bit, for where WebAssembly is not to be had. */
export function plainSweeps(floats: Float64Array, words: Int32Array): Sweeps {
  // sfc32, seeded from the run's stream for each draw.
  const nextBits = (): number => {
    const bits = (words[0] + words[1] + words[3]++) | 0;
    words[0] = words[1] ^ (words[1] >>> 9);
    words[1] = Math.imul(words[2], 9);
    words[2] = ((words[2] << 21) | (words[2] >>> 11)) + bits;
    return bits;
  };
  const room = (entry: number, side: 0 | 1): number =>
    (floats[entry + side] - floats[words[2 * entry + 10] / 8]) * floats[entry + 2 + side];
  const shift = (first: number, end: number, step: number): void => {
    for (let entry = first; entry < end; entry += STRIDE) {
      floats[words[2 * entry + 10] / 8] += step * floats[entry + 4];
    }
  };

  const moveAtRandom = (first: number, end: number): void => {
    let behind = Infinity;
    let ahead = Infinity;
    for (let entry = first; entry < end; entry += STRIDE) {
      behind = Math.min(behind, room(entry, 0));
      ahead = Math.min(ahead, room(entry, 1));
    }
    // Rounding can leave a variable a hair outside its bounds.
    behind = Math.max(0, behind);
    const share = nextBits() * 2 ** -32 + (0.5 + 2 ** -33);
    shift(first, end, (behind + Math.max(0, ahead)) * share - behind);
  };

  const moveToMiddle = (first: number, end: number): number => {
    const [back, front] = ([0, 1] as const).map((side) => {
      const walls = { hardest: 0, force: 0, stiffness: 0 };
      for (let entry = first; entry < end; entry += STRIDE) {
        const push = 1 / Math.max(LEAST_ROOM, room(entry, side));
        walls.hardest = Math.max(walls.hardest, push);
        walls.force += push;
        walls.stiffness += push * push;
      }
      return walls;
    });
    const slope = back.force - front.force;
    const step = slope / (back.stiffness + front.stiffness);
    shift(
      first,
      end,
      Math.min(0.5 / front.hardest, Math.max(-0.5 / back.hardest, step * OVER_RELAXATION)),
    );
    return slope * step;
  };

  return {
    walk(sweeps: number, moves: number, moveCount: number): void {
      for (let sweep = 0; sweep < sweeps; sweep++) {
        // A fixed order would only pass a surplus round a large diet, and take far longer to mix.
        for (let left = moveCount; left > 0; left--) {
          const slot = moves / 4 + 2 * (Math.imul(nextBits() >>> 16, left) >>> 16);
          const last = moves / 4 + 2 * (left - 1);
          const first = words[slot];
          const end = words[slot + 1];
          words.copyWithin(slot, last, last + 2);
          words[last] = first;
          words[last + 1] = end;
          moveAtRandom(first / 8, end / 8);
        }
      }
    },
    centre(directions: number, directionCount: number): number {
      let worst = 0;
      for (let slot = directions / 4, k = 0; k < directionCount; k++, slot += 2) {
        const distance = moveToMiddle(words[slot] / 8, words[slot + 1] / 8);
        if (distance > worst) worst = distance;
      }
      return worst;
    },
  };
}

import type { Random } from '../sampler/random.ts';
import type { SparseWalk } from './walk.ts';

const PILOT_CHAINS = 4;
const BURN_IN_SWEEPS = 16;
const PILOT_SWEEPS = 48;
const MOST_ROUNDS = 3;
/** The aim is that each coordinate's autocorrelation falls by this many factors of e in a sweep. */
const DECAY_PER_SWEEP = 1.5;
/** Pilot chains cannot tell a smaller autocorrelation from 0. */
const LEAST_CORRELATION = 0.05;
/** After a larger change, the pilot chains were too slow to have measured it well. */
const TRUSTED_FACTOR = 8;

/** Gives slow directions more moves in each sweep, and fast ones fewer, so that all mix at about one rate. */
export function balanceMoves(walk: SparseWalk, random: Random): void {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const factors = autocorrelations(walk, random).map((correlation) =>
      correlation < 1
        ? DECAY_PER_SWEEP / -Math.log(Math.max(LEAST_CORRELATION, correlation))
        : Infinity,
    );
    if (walk.scaleMoves(factors) <= TRUSTED_FACTOR) return;
  }
}

/** Of each coordinate, from one sweep to the next. */
function autocorrelations(walk: SparseWalk, random: Random): Float64Array {
  const [sums, squares, jumps] = Array.from({ length: 3 }, () => new Float64Array(walk.dimensions));
  for (let pilot = 0; pilot < PILOT_CHAINS; pilot++) {
    const chain = walk.chain(random);
    chain.advance(BURN_IN_SWEEPS);
    let before = chain.coordinates();
    for (let sweep = 0; sweep < PILOT_SWEEPS; sweep++) {
      chain.advance(1);
      const now = chain.coordinates();
      for (let k = 0; k < now.length; k++) {
        sums[k] += now[k];
        squares[k] += now[k] ** 2;
        jumps[k] += (now[k] - before[k]) ** 2;
      }
      before = now;
    }
  }
  const count = PILOT_CHAINS * PILOT_SWEEPS;
  return jumps.map((jump, k) => 1 - jump / (2 * (squares[k] - sums[k] ** 2 / count)));
}

import { convergenceOf } from '../chains/index.ts';
import type { Random } from '../sampler/random.ts';
import type { SparseWalk } from './walk.ts';

const PILOT_CHAINS = 4;
const POINTS_PER_CHAIN = 64;
/** A longer autocorrelation time, in points, cannot be measured in so short a chain. */
const LONGEST_MEASURABLE = 8;
/** The most entries to visit between two draws: about a second's work. */
const MOST_COST_PER_DRAW = 4e8;
const MOST_SWEEPS = 20_000;
/** Chains start far out, and take this many times the sweeps between draws to forget it. */
const BURN_IN_DRAWS = 8;

export interface Thinning {
  /** The sweeps between draws, and before the first. */
  readonly sweeps: number;
  readonly burnIn: number;
}

/**
 * Runs pilot chains, ever longer, until they show the integrated autocorrelation time of the slowest
 * variable. Draws that far apart are nearly independent. A walk that is slower than the cap allows
 * gets the cap, and its draws then show a small effective size.
 */
export function measureThinning(walk: SparseWalk, random: Random): Thinning {
  const most = Math.ceil(Math.min(MOST_SWEEPS, MOST_COST_PER_DRAW / walk.sweepCost));
  const count = PILOT_CHAINS * POINTS_PER_CHAIN;
  const points = new Float64Array(walk.size * count);
  const lengths = Array.from({ length: PILOT_CHAINS }, () => POINTS_PER_CHAIN);
  for (let stride = 2; ;) {
    for (let first = 0; first < count; first += POINTS_PER_CHAIN) {
      const chain = walk.chain(random);
      chain.advance(2 * LONGEST_MEASURABLE * stride);
      for (let point = 0; point < POINTS_PER_CHAIN; point++) {
        chain.advance(stride);
        chain.read(points, first + point, count);
      }
    }
    let time = 1;
    for (let variable = 0; variable < walk.size; variable++) {
      const found = convergenceOf(
        points.subarray(variable * count, (variable + 1) * count),
        lengths,
      );
      if (found !== undefined) time = Math.max(time, count / found.effectiveSize);
    }
    if (time <= LONGEST_MEASURABLE || time * stride >= most) {
      const sweeps = Math.min(most, Math.ceil(time * stride));
      return { sweeps, burnIn: BURN_IN_DRAWS * sweeps };
    }
    stride = Math.ceil(stride * Math.max(2, (1.5 * time) / LONGEST_MEASURABLE));
  }
}

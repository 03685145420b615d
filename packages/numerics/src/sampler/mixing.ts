import type { Random } from './random.ts';
import type { Sampler } from './sampler.ts';

/** Measurements of how well the walk mixes, each for the worst variable. */
export interface Mixing {
  /** The sweeps over which a variable's autocorrelation falls by a factor e. */
  readonly time: number;
  /** Gelman and Rubin's R̂ among independent chains. 1 is full agreement. */
  readonly agreement: number;
}

export const MIXING_CHAINS = 4;
const POINTS_PER_CHAIN = 300;
/** From the centre, this many mixing times leave a bias well below 0.02 sd. */
export const MIXING_TIMES_PER_DRAW = 6;
const LONGEST_STRIDE = 32;

/** Measures a settled sampler. The point is left at a draw. */
export function measureMixing(sampler: Sampler, random: Random): Mixing {
  const centre = sampler.polytope.value.slice();
  for (let stride = 2; ; stride *= 2) {
    const chains = Array.from({ length: MIXING_CHAINS }, () =>
      runChain(sampler, centre, stride, random),
    );
    let correlation = 0;
    let agreement = 1;
    sampler.polytope.width.forEach((width, variable) => {
      // A variable that only rounding moves has no mixing to measure.
      if (width <= 1e-13 * Math.abs(centre[variable])) return;
      const means = chains.map(({ sum }) => sum[variable] / POINTS_PER_CHAIN);
      const mean = average(means);
      const variance =
        average(chains.map(({ squares }) => squares[variable] / POINTS_PER_CHAIN)) - mean ** 2;
      if (!(variance > 1e-20)) return;
      const jump = average(chains.map(({ jumps }) => jumps[variable] / POINTS_PER_CHAIN));
      const between = average(means.map((chainMean) => (chainMean - mean) ** 2));
      correlation = Math.max(correlation, 1 - jump / (2 * variance));
      agreement = Math.max(
        agreement,
        Math.sqrt(1 + (between * MIXING_CHAINS) / (MIXING_CHAINS - 1) / (variance - between)),
      );
    });
    // Slow modes show only at a lag near the mixing time.
    if (correlation < 0.55 || stride >= LONGEST_STRIDE) {
      return { time: correlation > 0 ? -stride / Math.log(correlation) : 0, agreement };
    }
  }
}

interface ChainSums {
  readonly sum: Float64Array;
  readonly squares: Float64Array;
  readonly jumps: Float64Array;
}

function runChain(
  sampler: Sampler,
  centre: Float64Array,
  stride: number,
  random: Random,
): ChainSums {
  const { value, width, size } = sampler.polytope;
  const [sum, squares, jumps, last] = Array.from({ length: 4 }, () => new Float64Array(size));
  sampler.moveTo(centre);
  sampler.walk(10 * stride, random);
  for (let point = 0; point <= POINTS_PER_CHAIN; point++) {
    sampler.walk(stride, random);
    for (let variable = 0; variable < size; variable++) {
      const scaled = (value[variable] - centre[variable]) / width[variable];
      if (point > 0) {
        sum[variable] += scaled;
        squares[variable] += scaled * scaled;
        jumps[variable] += (scaled - last[variable]) ** 2;
      }
      last[variable] = scaled;
    }
  }
  return { sum, squares, jumps };
}

function average(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/**
 * The sweeps for each draw. Later states may mix more slowly than the measured one, so the time is
 * never taken as less than is usual for a polytope of that many dimensions.
 */
export function sweepsFor(dimensions: number, measured?: Mixing): number {
  const usual = 0.4 * Math.log2(dimensions + 4);
  return Math.ceil(MIXING_TIMES_PER_DRAW * Math.max(usual, measured?.time ?? 0));
}

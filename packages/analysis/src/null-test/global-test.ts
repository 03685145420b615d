import { InputError } from '@foodweb/core';
import { requireCounts } from '@foodweb/core/internal/validation';
import { betaBinomialTail } from '../statistics.ts';
import { positions, rankPattern } from './ranks.ts';

export const ALPHA = 0.05;
/** p is at least 1 / (runs + 1). */
const LEAST_RUNS = 19;

/** The range of one pattern among the least extreme 95% of runs. NaN if none of them has it. */
export interface Limits {
  readonly lower: number;
  readonly upper: number;
  /** Whether the pattern is undefined in some of those runs. */
  readonly sometimesUndefined: boolean;
}

export type Departure = 'higher' | 'lower' | 'undefined' | 'defined';

export function refuseTooFewRuns(runs: number): void {
  requireCounts({ runs });
  if (runs < LEAST_RUNS) {
    throw new InputError(
      `With ${runs} runs, p can never reach ${ALPHA}. Use at least ${LEAST_RUNS} runs, and preferably 499.`,
    );
  }
}

/** The global rank test of a vector of patterns against an ensemble's (after Myllymäki et al. 2017). */
export class GlobalTest {
  private readonly runs: number;
  /** By pattern: the ensemble's values, with a last place for a candidate's. */
  private readonly columns: Float64Array[];
  private readonly orders: number[][];

  constructor(ensemble: readonly Float64Array[]) {
    this.runs = ensemble.length;
    this.columns = Array.from(ensemble[0], (_, k) => {
      const column = new Float64Array(ensemble.length + 1);
      ensemble.forEach((vector, run) => (column[run] = vector[k]));
      return column;
    });
    this.orders = this.columns.map((values) =>
      [...ensemble.keys()]
        .filter((run) => !Number.isNaN(values[run]))
        .toSorted((a, b) => values[a] - values[b]),
    );
  }

  /** The share of all the vectors, the candidate included, that are at least as extreme as it. */
  p(candidate: Float64Array): number {
    return this.extremity(candidate)[this.runs] / (this.runs + 1);
  }

  /**
   * Whether more candidates were rejected than chance would give. All meet this one ensemble, whose
   * own luck makes it strict or lax, so the count varies more than a binomial one.
   */
  rejectsTooMany(rejected: number, candidates: number): boolean {
    const places = Math.floor(ALPHA * (this.runs + 1) + 1e-9);
    // The slack lets one rejected run out of one count, whose chance is exactly 5%.
    return betaBinomialTail(rejected, candidates, places, this.runs + 1 - places) <= ALPHA + 1e-12;
  }

  envelope(): Limits[] {
    const typical = [...this.extremity().entries()]
      .filter(([, position]) => position > ALPHA * this.runs)
      .map(([run]) => run);
    return this.columns.map((values) => {
      const defined = typical.map((run) => values[run]).filter((value) => !Number.isNaN(value));
      return {
        lower: defined.reduce((a, b) => Math.min(a, b), defined.at(0) ?? NaN),
        upper: defined.reduce((a, b) => Math.max(a, b), defined.at(0) ?? NaN),
        sometimesUndefined: defined.length < typical.length,
      };
    });
  }

  private extremity(candidate?: Float64Array): Int32Array {
    const count = this.runs + (candidate === undefined ? 0 : 1);
    const width = this.columns.length;
    // Ranks are multiples of a quarter, and whole numbers sort faster.
    const ranks = new Int32Array(count * width);
    const least = new Float64Array(count).fill(Infinity);
    this.columns.forEach((values, k) => {
      let order = this.orders[k];
      if (candidate !== undefined && !Number.isNaN((values[this.runs] = candidate[k]))) {
        const above = order.findIndex((run) => values[run] > candidate[k]);
        order = order.toSpliced(above < 0 ? order.length : above, 0, this.runs);
      }
      const { plain, continuous } = rankPattern(values.subarray(0, count), order);
      for (let run = 0; run < count; run++) {
        ranks[run * width + k] = 4 * plain[run];
        if (continuous[run] < least[run]) least[run] = continuous[run];
      }
    });
    for (let run = 0; run < count; run++) ranks.subarray(run * width, (run + 1) * width).sort();

    // Extreme rank length finds many small departures, and the continuous rank one large one.
    const byLength = positions(count, (a, b) => {
      let k = 0;
      while (k < width - 1 && ranks[a * width + k] === ranks[b * width + k]) k++;
      return ranks[a * width + k] - ranks[b * width + k];
    });
    const bySize = positions(count, (a, b) => least[a] - least[b]);
    const key = Float64Array.from(
      byLength,
      (one, run) => Math.min(one, bySize[run]) * (count + 1) + Math.max(one, bySize[run]),
    );
    return positions(count, (a, b) => key[a] - key[b]);
  }
}

/** How a value leaves the envelope, if it does. */
export function departure(
  value: number,
  { lower, upper, sometimesUndefined }: Limits,
): Departure | undefined {
  if (Number.isNaN(value)) return sometimesUndefined ? undefined : 'undefined';
  if (Number.isNaN(lower)) return 'defined';
  const rounding = 1e-12 * Math.abs(value);
  if (value > upper + rounding) return 'higher';
  return value < lower - rounding ? 'lower' : undefined;
}

import type { Problem } from '../problem.ts';
import type { Forest } from './forest.ts';

/** A sum this much smaller than its terms is rounding error, and truly zero. */
export const ROUNDING = 1e-14;

/** Where the search for one equilibrium stands. Each step works on the group that the forest last visited. */
export interface Search {
  readonly problem: Problem;
  readonly forest: Forest;
  /** By species: p, and m/α, which is its losses per unit of price. */
  readonly prices: Float64Array;
  readonly lossRate: Float64Array;
  /** By link. */
  readonly flows: Float64Array;
}

import type { FunctionalResponse } from './response.ts';

/** Holling's response, food / (1 + food): type II with q = 0, and type III with q = 1. */
export const holling: FunctionalResponse = {
  fullness: (food) => food / (1 + food),
  slopes: (food) => [1 / (1 + food) ** 2, 0],
};

import { configure, rowOf, simulate } from '@foodweb/core';
import { expect } from 'vitest';
import { ndnd } from '../src/index.ts';

/** The next biomass and then the flows, for each of many first years. */
export function firstYears(web, draws, model = ndnd, options = {}, seed = 1) {
  const simulation = simulate(web, configure(model, options), { years: 1, seed });
  return Array.from({ length: draws }, (_, run) => {
    const { biomass, flows = [] } = simulation.run(run);
    return [...rowOf(biomass, web.species.length, 1), ...flows];
  });
}

/** Means within 0.02 sd and sds within 2%, plus four standard errors of both samples. */
export function expectSameMoments(actual, wanted, wantedDraws = Infinity, draws = 1) {
  const errors = 4 * Math.sqrt(1 + draws / wantedDraws);
  const misses = wanted.filter(
    ({ mean, sd }, k) =>
      !(
        Math.abs(actual[k].mean - mean) <= 0.02 * sd + errors * actual[k].meanError &&
        Math.abs(actual[k].sd - sd) <= 0.02 * sd + errors * actual[k].sdError
      ),
  );
  expect(misses).toEqual([]);
}

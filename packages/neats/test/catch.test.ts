import { configure, simulate } from '@foodweb/core';
import { expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { webOf } from '../../../test/small-webs.ts';
import { neats } from '../src/index.ts';

// Alone, a species is at B = I / (μ + h). The stated harvest puts it at 8.
const web = webOf({ Fish: { import: 10, losses: 1, harvest: 0.25 } }, []);
const fishing = (value, { maxHarvest, ...settings }) =>
  simulate(web, configure(neats), {
    ...settings,
    schedule: { maxHarvest, changes: [{ time: 0, species: 'Fish', trait: 'catch', value }] },
  });

it.each([1, 0.5])(
  'sets the harvest from the biomass of the step before, with a step of %d',
  (step) => {
    const { biomass, catches, events } = fishing(4, { years: 2 * step, step }).run();
    expectClose(biomass, [8, 10 / 1.5, 10 / 1.6], 1e-12);
    expectClose(catches, [(0.5 * 10) / 1.5, (0.6 * 10) / 1.6], 1e-12);
    expect(events).toEqual([]);
  },
);

it('comes to take the catch that was asked', () => {
  const simulation = fishing(4, { years: 80 });
  expectClose(simulation.run().catches.at(-1), 4, 1e-12);
  expectClose(simulation.settle().biomass, [6], 1e-12);
});

it('caps the harvest, and names the years', () => {
  const { biomass, catches, events } = fishing(12, { years: 3, maxHarvest: 2 }).run();
  expectClose(biomass, [8, 4, 10 / 3, 10 / 3], 1e-12);
  expectClose(catches, [6, 20 / 3, 20 / 3], 1e-12);
  expect(events).toEqual([1, 2].map((time) => ({ kind: 'capped-catch', time, species: 'Fish' })));
});

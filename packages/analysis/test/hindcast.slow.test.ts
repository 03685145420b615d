import { configure, withTraits } from '@foodweb/core';
import { expect, it } from 'vitest';
import { anchored } from '../../ndnd/src/index.ts';
import { fitSeries, hindcast } from '../src/index.ts';
import { ECOSIM, bay, growth, surveysFrom, variedFishing } from './bay.ts';

it('a fitted model beats the null in about 5% of surveys that come from the null', () => {
  const CASES = 200;
  const schedule = variedFishing(12);
  const ofNull = configure(anchored);
  const results = Array.from({ length: CASES }, (_, seed) => {
    const observed = surveysFrom(bay, ofNull, {
      years: 11,
      species: ['Cod', 'Herring'],
      schedule,
      noise: 0.2,
      error: 0.3,
      seed: 1000 + seed,
    });
    return hindcast(bay, {
      null: ofNull,
      models: [configure(growth)],
      observed,
      schedule,
      runs: 19,
      trials: 19,
      seed,
    }).models[0];
  });
  // At a true rate of 5%, more than 17 of 200 has a chance of 1.2%.
  expect(results.filter(({ beatsNull }) => beatsNull).length).toBeLessThanOrEqual(17);
  // p is uniform, so its mean is 0.525 with a standard error of 0.02.
  expect(Math.abs(results.reduce((sum, { p }) => sum + p, 0) / CASES - 0.525)).toBeLessThan(0.06);
});

it('the default fit recovers the vulnerabilities that long series determine, in spite of its penalty', () => {
  const wanted = { Cod: 4, Flatfish: 1.4, Herring: 1.6 };
  const truth = withTraits(bay, {
    species: ({ name }) => (name in wanted ? { vulnerability: wanted[name] } : {}),
  });
  const schedule = variedFishing(400, 5);
  const observed = surveysFrom(truth, ECOSIM, { years: 399, schedule, error: 0.02 });
  for (const { species, value } of fitSeries(bay, ECOSIM, { observed, schedule }).parameters)
    expect(Math.abs(value / wanted[species] - 1)).toBeLessThan(0.15);
});

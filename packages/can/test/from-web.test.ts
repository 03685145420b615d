import { createWeb } from '@foodweb/core';
import { expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { canModelOf, historiesOf, reconstruct } from '../src/index.ts';

const POND = createWeb({
  species: [
    { name: 'Green algae', biomass: 10, import: 40, export: 1, losses: 1, ceiling: 25 },
    { name: '1-year carp', biomass: 2, losses: 1, harvest: 0.2, assimilation: 0.5, satiation: 9 },
  ],
  links: [{ prey: 'Green algae', predator: '1-year carp', minFlow: 1, maxFlow: 30 }],
});
const carp = (year, biomass, more) => ({ species: '1-year carp', year, biomass, ...more });
const OBSERVED = [carp(2000, 2), carp(2001, 2.4), carp(2003, 1.8)];
const textsOf = (options) => canModelOf(POND, options).constraints.map(({ text }) => text);

it('turns each part of a web into a flux or a constraint', () => {
  const { years, fluxes, series } = canModelOf(POND, { observed: OBSERVED });
  expect(years).toEqual([2000, 2001, 2002, 2003]);
  expect(fluxes.map(({ from, to, trophic }) => [from, to, trophic])).toEqual([
    ['Green_algae', 'X1_year_carp', true],
    ['Outside', 'Green_algae', false],
    ['Green_algae', 'Outside', false],
    ['X1_year_carp', 'Outside', false],
  ]);
  expect(series).toEqual([{ name: 'X1_year_carp_observed', values: [2, 2.4, null, 1.8] }]);
  expect(textsOf({ observed: OBSERVED })).toEqual([
    'Green_algae_X1_year_carp >= 1',
    'Green_algae_X1_year_carp <= 30',
    'Import_Green_algae >= 40 / 2',
    'Import_Green_algae <= 40 * 2',
    'Export_Green_algae = 1',
    'Green_algae <= 25',
    'Green_algae >= 10 / 3',
    'Green_algae <= 10 * 3',
    'Catch_X1_year_carp = 0.2 * X1_year_carp',
    'X1_year_carp >= X1_year_carp_observed / exp(2 * 0.2)',
    'X1_year_carp <= X1_year_carp_observed * exp(2 * 0.2)',
  ]);
});

it("takes the ranges that it is given, and an observation's own error first", () => {
  const observed = [carp(2000, 2, { error: 0.05 }), carp(2001, 2)];
  const options = { observed, observationError: 0.3, importRange: 1.5, biomassRange: 2 };
  const { biomass, flows } = reconstruct(canModelOf(POND, options), { draws: 20 });
  expect(biomass.map(({ name }) => name)).toEqual(['Green algae', '1-year carp']);
  expectClose(biomass[1].most, [2 * Math.exp(0.1), 2 * Math.exp(0.6)], 1e-12);
  expectClose([biomass[0].least[0], flows[1].most[0]], [5, 60], 1e-12);
});

it('follows an index over the observed years, whatever its level', () => {
  const index = [1000, 1500, 500];
  const observed = [2000, 2001, 2003].map((year, k) => carp(year, index[k], { kind: 'index' }));
  const result = reconstruct(canModelOf(POND, { observed }), { draws: 400 });
  const histories = historiesOf(result, '1-year carp').map(([a, b, , c]) => [a, b, c]);
  const means = histories.map(([a, b, c]) => (a + b + c) / 3);
  const errors = histories.flatMap((history, draw) =>
    history.map((value, k) => Math.abs(Math.log(value / means[draw] / (index[k] / 1000)))),
  );
  // Some draw comes near each bound, and none passes it.
  expectClose([Math.max(...errors), Math.max(...means)], [0.395, 5.9], 0, 0.1);
  expect(Math.max(...errors)).toBeLessThanOrEqual(0.4);
  expect(Math.max(...means)).toBeLessThanOrEqual(6);
});

it('lines up forced catches and imports with the calendar', () => {
  const changes = [
    { time: 0, species: '1-year carp', trait: 'catch', value: 0.1 },
    { time: 2, species: '1-year carp', trait: 'catch', value: 0.3 },
    { time: 3, species: 'Green algae', trait: 'import', value: 20 },
  ];
  const model = canModelOf(POND, { observed: OBSERVED, schedule: { changes, startYear: 1999 } });
  const { flows } = reconstruct(model, { draws: 20 });
  expectClose(flows[3].mean, [0.1, 0.3, 0.3, 0.3], 1e-12);
  expectClose(flows[1].most, [80, 80, 40, 40], 1e-12);
});

it('lines up catches with observations whose years are 1, 2, 3', () => {
  const observed = OBSERVED.map((one) => ({ ...one, year: one.year - OBSERVED[0].year + 1 }));
  const changes = [0.1, 0.2, 0.3, 0.4].map((value, t) => ({
    time: t + 1,
    species: '1-year carp',
    trait: 'catch',
    value,
  }));
  const { flows } = reconstruct(canModelOf(POND, { observed, schedule: { changes } }), {
    draws: 20,
  });
  expectClose(flows[3].mean, [0.1, 0.2, 0.3, 0.4], 1e-12);
});

it('refuses catches that start after the last observed year', () => {
  const changes = [{ time: 0, species: '1-year carp', trait: 'catch', value: 0.1 }];
  const from = (startYear) =>
    canModelOf(POND, { observed: OBSERVED, schedule: { changes, startYear } });
  expect(() => from(2004)).toThrow('The catches start in 2004');
  expect(from(2003).assumptions[0]).toContain('before the first catch of 1-year carp (2003)');
});

it('says that an observation of 0 went unused', () => {
  const { assumptions } = canModelOf(POND, { observed: [...OBSERVED, carp(2002, 0)] });
  expect(assumptions.at(-1)).toContain('went unused: 1-year carp in 2002');
});

it.each([
  [{ observed: [] }, 'needs observations'],
  [{ observed: [carp(2000, 1), carp(2000, 2)] }, 'two observations of 2000'],
  [{ observed: [carp(2000.5, 1)] }, 'whole'],
  [{ observed: [carp(2000, 1), carp(20_000, 1)] }, 'the limit is 500'],
  [{ observed: OBSERVED, importRange: 0.5 }, 'importRange'],
])('refuses %j', (options, words) => {
  expect(() => canModelOf(POND, options)).toThrow(words);
});

import { configure, createWeb, rowOf, simulate } from '@foodweb/core';
import { Workspace } from '@foodweb/numerics/ode';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { expected, hasShared } from '../../../test/reference-data.ts';
import { runOf, webOf } from '../../../test/small-webs.ts';
import { Equations } from '../src/equations.ts';
import { bioenergetic } from '../src/index.ts';
import { allometricRates } from '../src/rates/allometric.ts';
import { uniformRates } from '../src/rates/uniform.ts';

const numbered = (traits, links) =>
  createWeb({
    species: traits.map((one, s) => ({ name: `S${s}`, ...one })),
    links: links.map(([prey, predator]) => ({ prey: `S${prey}`, predator: `S${predator}` })),
  });

function expectCase(web, ratesOf, options, { times, dBdt0, biomass }) {
  const rates = ratesOf(web, configure(bioenergetic, options).options);
  const change = new Float64Array(web.species.length);
  new Equations(new Workspace(new ArrayBuffer(1e6)), web, rates).derivative(rates.start(), change);
  expectClose(change, dBdt0, 1e-11);
  const run = runOf(
    web,
    bioenergetic,
    { ...options, threshold: 0, tolerance: 1e-10 },
    { years: times.at(-1) },
  );
  times.forEach((time, k) =>
    expectClose(rowOf(run.biomass, web.species.length, time), biomass[k], 1e-6),
  );
}

const pair = webOf({ Plant: { biomass: 0.8872 }, Grazer: { biomass: 0.8984 } }, [
  ['Plant', 'Grazer'],
]);

it.each(['odex', 'stiff', 'auto'])('%s reproduces Borrelli’s Table 4', (solver) => {
  const table = [
    0.8872, 0.8984, 0.0186, 1.154, 0.003, 0.7135, 0.0016, 0.4346, 0.0014, 0.2643, 0.0015, 0.1607,
  ];
  expectClose(
    runOf(pair, bioenergetic, { rates: 'uniform', solver }, { years: 5 }).biomass,
    table,
    0,
    1e-4,
  );
});

it('finds the closed-form equilibrium of that pair, which is stable', () => {
  const simulation = simulate(pair, configure(bioenergetic, { rates: 'uniform' }), { years: 1 });
  const plant = 0.5 / 5 ** (1 / 1.2);
  const { biomass, leadingEigenvalue } = simulation.equilibrium(simulation.settle().biomass);
  expectClose(biomass, [plant, 2 * plant * (0.5 - plant)], 1e-9);
  expect(leadingEigenvalue).toBeLessThan(0);
});

describe.skipIf(!hasShared)('against rend', () => {
  it('matches the two-species runs', () => {
    const { twoSpecies } = expected('uniform-rates');
    const run = (options, years) =>
      runOf(pair, bioenergetic, { rates: 'uniform', ...options }, { years }).biomass;
    expectClose(run({}, 5), twoSpecies.biomass.flat(), 1e-6);
    expectClose(run({}, 199).slice(-2), twoSpecies.biomassAtTime200, 1e-6);
    expectClose(
      run({ response: 'beddington' }, 5),
      twoSpecies.beddingtonDeAngelis.biomass.flat(),
      1e-6,
    );
  });

  it.each([0, 1, 2, 3])('matches case %i on the niche web', (k) => {
    const { links, initialBiomass, cases } = expected('uniform-rates').niche20;
    const { response, q, c, times, paper } = cases[k];
    const options = {
      rates: 'uniform',
      response: response === 'holling' ? response : 'beddington',
      q,
      c,
    };
    expectCase(
      numbered(
        initialBiomass.map((biomass) => ({ biomass })),
        links,
      ),
      uniformRates,
      options,
      { times, ...paper },
    );
  });
});

describe.skipIf(!hasShared)('against gruyere, on Tuesday Lake', () => {
  const lake = () => {
    const { B0, M, category, links, cases } = expected('allometric-tuesday-lake');
    return {
      cases,
      web: numbered(
        B0.map((biomass, s) => ({ biomass, bodyMass: M[s], category: category[s] })),
        links,
      ),
    };
  };

  it.each([0, 1, 2])('matches case %i through time', (k) => {
    const { web, cases } = lake();
    expectCase(web, allometricRates, { rates: 'allometric', ...cases[k].parameters }, cases[k]);
  });

  it.each([1, 2])('matches the stopping rule and the equilibrium of case %i', (k) => {
    const { web, cases } = lake();
    const simulation = simulate(
      web,
      configure(bioenergetic, { rates: 'allometric', ...cases[k].parameters }),
      { years: 1 },
    );
    const settled = simulation.settle();
    expect(settled.time).toBe(cases[k].stoppingRule.time);
    expectClose(settled.biomass, cases[k].stoppingRule.biomass, 1e-4);
    const exact = simulation.equilibrium(settled.biomass);
    expectClose(exact.biomass, cases[k].equilibrium.biomass, 1e-6);
    expectClose(exact.leadingEigenvalue, cases[k].equilibrium.largestEigenvalueRealPart, 1e-3);
  });
});

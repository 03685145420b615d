import {
  configure,
  exampleWeb,
  randomStream,
  rowOf,
  simulate,
  speciesTrait,
  statedConditions,
  withTraits,
} from '@foodweb/core';
import { feasibleWeb } from '@foodweb/core/testing';
import { describe, expect, it } from 'vitest';
import { expectClose, moments } from '../../../test/assertions.ts';
import { dataWeb, expected, hasData } from '../../../test/reference-data.ts';
import { runOf, webOf } from '../../../test/small-webs.ts';
import { volatilityOf, yearlySeries } from '../../analysis/src/index.ts';
import { mmm, ndnd, randomWalk } from '../src/index.ts';
import { StepLimits } from '../src/ndnd/step-limits.ts';
import { Sampler, plainWorkspace, wasmWorkspace } from '@foodweb/numerics/sampler';
import { expectSameMoments, firstYears } from './moments.ts';
import { solveFlows } from './oracle.ts';

describe('NDND draws', () => {
  for (const [name, draws, referenceDraws] of [
    ['benguela', 60_000, 200_000],
    ['barents', 60_000, 200_000],
    ['synthetic-50', 6000, 10_000],
  ]) {
    it.skipIf(!hasData(`expected/one-year-${name}.json`))(
      `match a long Gibbs chain on ${name}`,
      () => {
        const { biomass, flows } = expected(`one-year-${name}`);
        const web = name === 'benguela' ? exampleWeb(name) : dataWeb(name);
        expectSameMoments(
          moments(firstYears(web, draws)),
          [...biomass, ...flows],
          referenceDraws,
          draws,
        );
      },
    );
  }

  it('match the closed form on a simplex of 30 prey', () => {
    const names = Array.from({ length: 30 }, (_, k) => `P${k}`);
    const loose = { losses: 0, inertia: 50 };
    const web = webOf(
      {
        Fish: { ...loose, biomass: 1, assimilation: 1, satiation: 1 },
        ...Object.fromEntries(names.map((name) => [name, { ...loose, biomass: 10 }])),
      },
      names.map((name) => [name, 'Fish']),
    );
    // Each flow is Beta(1, 30).
    expectSameMoments(
      moments(firstYears(web, 20_000)).slice(31),
      names.map(() => ({ mean: 1 / 31, sd: Math.sqrt(30 / 32) / 31 })),
    );
  });

  it.each([1, 2, 3])(
    'do not change with 15 times the sweeps, in a drifted state of generated web %i',
    (seed) => {
      const start = feasibleWeb(seed, { species: 10, density: 0.4, orders: 8 });
      const late = rowOf(runOf(start, ndnd, {}, { years: 21 }).biomass, 10, 20);
      const web = withTraits(start, { species: (_, s) => ({ biomass: late[s] }) });
      expectSameMoments(
        moments(firstYears(web, 15_000)),
        moments(firstYears(web, 15_000, ndnd, { sweeps: 180 }, 2)),
        15_000,
        15_000,
      );
    },
  );

  it('stay uniform where an inertia of 0 makes the polytope flat', () => {
    const prey = { biomass: 100, losses: 0, inertia: 5 };
    const web = webOf(
      {
        Fish: { biomass: 1, losses: 1, inertia: 0, assimilation: 0.5, satiation: 9 },
        A: prey,
        B: prey,
      },
      [
        ['A', 'Fish'],
        ['B', 'Fish'],
      ],
    );
    const draws = firstYears(web, 20_000);
    expect(new Set(draws.map(([fish]) => fish))).toEqual(new Set([1]));
    expectSameMoments(moments(draws).slice(3), [{ mean: 1, sd: 2 / Math.sqrt(12) }]);
  });

  it('are the same to the bit without WebAssembly', () => {
    const web = feasibleWeb(1, { species: 15, density: 0.4, orders: 4 });
    const [plain, wasm] = [plainWorkspace, wasmWorkspace].map((make) => {
      const workspace = make(1e6);
      const limits = new StepLimits(web);
      const sampler = new Sampler(limits.polytope, () => workspace);
      const stated = statedConditions(web);
      limits.impose({ biomass: speciesTrait(web, 'biomass'), now: stated, before: stated }, 1);
      sampler.settle(limits.span);
      sampler.walk(20, randomStream(1, 'test'));
      return sampler.polytope.value;
    });
    expect(wasm).toEqual(plain);
  });

  it('come with evidence of mixing, which warns when the sweeps are too few', () => {
    const [usual, hasty] = [{}, { sweeps: 2 }].map(
      (options) =>
        simulate(exampleWeb('benguela'), configure(ndnd, options), { years: 1 }).inspect()
          .findings[0],
    );
    expect(usual).toEqual({
      text: expect.stringMatching(/mixing time is 1\.\d sweeps.*R̂ = 1\.0[01]/),
    });
    expect(hasty).toEqual({ text: expect.stringContaining('use ndnd:sweeps='), warning: true });
  });
});

it('mmm draws match plain rejection from the box, on Benguela', () => {
  const web = exampleWeb('benguela-2009');
  const random = randomStream(1, 'rejection');
  const accepted = [];
  for (let tries = 0; tries < 200_000 && accepted.length < 3000; tries++) {
    const next = web.species.map(
      ({ traits }) => traits.biomass * (1 + Math.expm1(traits.inertia) * (2 * random() - 1)),
    );
    const nets = web.species.map(({ traits }, s) =>
      [-1e-7, 1e-7].map((slack) => traits.losses * next[s] - (traits.import ?? 0) + slack),
    );
    if (
      next.every((amount, s) => amount >= web.species[s].traits.refuge) &&
      solveFlows(web, speciesTrait(web, 'biomass'), nets).feasible
    )
      accepted.push(next);
  }
  expect(accepted).toHaveLength(3000);
  expectSameMoments(
    moments(firstYears(web, 6000, mmm, { vertices: 1 })),
    moments(accepted),
    3000,
    6000,
  );
});

describe('the volatility of mmm on the 2009 Benguela web', () => {
  const web = exampleWeb('benguela-2009');
  const volatilities = (runs, years, window) => {
    const simulation = simulate(web, configure(mmm, { vertices: 1 }), { years });
    return Array.from({ length: runs }, (_, run) =>
      yearlySeries(web, simulation.run(run), 1).biomass.map((series) =>
        volatilityOf(series, window),
      ),
    );
  };

  // Phytoplankton has rare, large blooms, which rule a plain mean. So the logarithms are compared.
  it('is that of plain rejection', () => {
    const { runs, years, window, species } = expected('mmm-volatility');
    const logarithms = volatilities(runs, years, window).map((row) => row.map(Math.log));
    moments(logarithms).forEach(({ mean }, s) =>
      expectClose(mean, species[s].mean, 0, 4 * species[s].sd * Math.sqrt(2 / runs)),
    );
  });

  it('is that of ten trial runs of 100 years, in the consumers', () => {
    const trial = [0.89, 0.89, 0.71, 1.04, 0.5, 0.16, 0.14, 0.07];
    const consumers = moments(volatilities(40, 100, 5)).slice(1);
    consumers.forEach(({ mean, sd }, s) =>
      expectClose(mean, trial[s], 0, 0.005 + 3 * sd * Math.sqrt(1 / 10 + 1 / 40)),
    );
  });
});

it('random-walk steps have the inertia as their yearly log-sd', () => {
  const { biomass } = runOf(
    webOf({ A: { biomass: 1, inertia: 0.2 } }),
    randomWalk,
    {},
    { years: 10_000, step: 0.25 },
  );
  const [{ mean, sd }] = moments(
    Array.from({ length: 10_000 }, (_, year) => [
      Math.log(biomass[4 * year + 4] / biomass[4 * year]),
    ]),
  );
  expectClose([mean, sd], [0, 0.2], 0, 0.006);
});

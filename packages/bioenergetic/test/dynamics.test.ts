import {
  balance,
  configure,
  exampleWeb,
  forcingByRun,
  randomStream,
  rowOf,
  simulate,
  statedConditions,
  withTraits,
} from '@foodweb/core';
import { conformanceSuite, feasibleWebs } from '@foodweb/core/testing';
import { Workspace } from '@foodweb/numerics/ode';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { grazing, inUnit, runOf, webOf } from '../../../test/small-webs.ts';
import { Equations } from '../src/equations.ts';
import { bioenergetic } from '../src/index.ts';
import { allometricRates } from '../src/rates/allometric.ts';
import { balancedRates } from '../src/rates/balanced.ts';
import { uniformRates } from '../src/rates/uniform.ts';

const ivlev = { fullness: (food) => -Math.expm1(-food) };
const responses = fc.constantFrom('holling', 'beddington', 'ratio', ivlev);
const benguela = exampleWeb('benguela');

describe.each([
  {},
  { response: 'beddington' },
  { rates: 'uniform', response: 'ratio' },
  { rates: 'allometric', W: 1, K: 50 },
])('%o conforms', (options) => {
  it.each(conformanceSuite(configure(bioenergetic, options), { unique: true, trials: 10 }))(
    '$name',
    ({ check }) => check(),
  );
});

it('has a Jacobian that matches finite differences', () => {
  const kinds = { balanced: balancedRates, uniform: uniformRates, allometric: allometricRates };
  const check = (web, rates, response, q, seed) => {
    const made = kinds[rates](
      web,
      configure(bioenergetic, { rates, response, q, ...(rates === 'allometric' && { W: 1, K: 5 }) })
        .options,
    );
    const [equations, random, count] = [
      new Equations(new Workspace(new ArrayBuffer(1e5)), web, made),
      randomStream(seed, 'test'),
      web.species.length,
    ];
    const state = made.start().map((amount) => amount * (0.5 + random()));
    const matrix = new Float64Array(count ** 2);
    equations.jacobian(state, matrix);
    for (let j = 0; j < count; j++) {
      const [up, down] = [1 + 1e-5, 1 - 1e-5].map((factor) => {
        const change = new Float64Array(count);
        equations.derivative(state.with(j, state[j] * factor), change);
        return change;
      });
      expectClose(
        up.map((_, i) => matrix[i * count + j] * state[j]),
        up.map((rate, i) => (rate - down[i]) / 2e-5),
        1e-6,
        1e-6,
      );
    }
  };
  fc.assert(
    fc.property(
      feasibleWebs({ species: 8, orders: 1 }),
      fc.constantFrom(...Object.keys(kinds)),
      responses,
      fc.constantFrom(0, 0.3, 1),
      fc.nat(),
      check,
    ),
    { seed: 1 },
  );
});

describe('balanced rates', () => {
  it('stay at the reference state without noise, even where it is unstable', () => {
    const check = (web, response, q) => {
      const run = runOf(web, bioenergetic, { response, q }, { years: 300, step: 100 });
      expectClose(rowOf(run.biomass, web.species.length, 3), balance(web).biomass, 1e-9);
      expectClose(rowOf(run.flows, web.links.length, 2), balance(web).flows, 1e-9);
    };
    fc.assert(
      fc.property(
        fc.oneof(fc.constant(benguela), feasibleWebs({ orders: 8 })),
        responses,
        fc.constantFrom(0, 1),
        check,
      ),
      { seed: 1 },
    );
  });

  it('report Benguela as stable with q = 1, and unstable with q = 0.2', () => {
    const [usual, flatter] = [1, 0.2].map(
      (q) =>
        simulate(benguela, configure(bioenergetic, { q }), { years: 1 }).inspect().findings[0].text,
    );
    expect(usual).toContain('is stable');
    expect(flatter).toContain('is unstable');
  });

  it('lose Benguela’s whales to noise with Holling, and nothing with Beddington', () => {
    const lost = (response) =>
      runOf(benguela, bioenergetic, { response }, { years: 200, noise: 0.2 }).events.map(
        ({ species }) => species,
      );
    expect([lost('holling'), lost('beddington')]).toEqual([['Whales'], []]);
  });

  it('give the same results in any unit', () => {
    const [plain, scaled] = [1, 1e12].map(
      (unit) => runOf(inUnit(benguela, unit), bioenergetic, {}, { years: 10, noise: 0.2 }).biomass,
    );
    expectClose(
      scaled.map((amount) => amount / 1e12),
      plain,
      1e-6,
    );
  });

  it.each(['odex', 'stiff'])('count a forced harvest once, with %s', (solver) => {
    const schedule = { changes: [{ time: 0.3, species: 'Grazer', trait: 'harvest', value: 0.5 }] };
    const { biomass, flows, catches } = runOf(
      grazing(),
      bioenergetic,
      { solver },
      { years: 3, schedule },
    );
    // Losses of 2 take four times what a harvest of 0.5 does.
    for (const year of [1, 2])
      expectClose(
        biomass[2 * year + 3] - biomass[2 * year + 1],
        0.5 * flows[year] - 5 * catches[2 * year + 1],
        0,
        1e-6,
      );
    expect(catches[1]).toBeGreaterThan(0);
  });
});

describe('a forced catch', () => {
  const fishing = (value) => ({ changes: [{ time: 0, species: 'Fish', trait: 'catch', value }] });
  // Without its harvest, the fish stays as it is.
  const still = { rates: 'uniform', x: 0, r: 1e-14 };

  it('sets the harvest to catch / biomass at the start of each year, up to its cap', () => {
    const web = webOf({ Fish: { biomass: 1, harvest: 0.1 } });
    const run = runOf(web, bioenergetic, still, { years: 4, schedule: fishing(0.4) });
    const wanted = [1];
    for (let year = 0; year < 4; year++)
      wanted.push(wanted[year] * Math.exp(-Math.min(1, 0.4 / wanted[year])));
    expectClose(run.biomass, wanted, 1e-7);
    expectClose(
      run.catches,
      wanted.slice(1).map((next, year) => wanted[year] - next),
      1e-7,
    );
    expect(run.events).toEqual(
      [2, 3].map((time) => ({ kind: 'capped-catch', time, species: 'Fish' })),
    );
  });

  it('keeps its harvest when another species dies out within the year', () => {
    const web = webOf({ Fish: { biomass: 1 }, Doomed: { biomass: 1, export: 2 } });
    const run = runOf(web, bioenergetic, still, { years: 1, schedule: fishing(0.4) });
    expect(run.events.map(({ species }) => species)).toEqual(['Doomed']);
    expectClose(run.biomass[2], Math.exp(-0.4), 1e-7);
  });
});

it('gives the same run under a forcing that reuses its arrays', () => {
  const fresh = forcingByRun(benguela, { noise: 0.2 })(0);
  const buffers = statedConditions(benguela);
  const reusing = {
    at(time) {
      for (const term of Object.keys(buffers)) buffers[term].set(fresh.at(time)[term]);
      return buffers;
    },
    nextChange(time) {
      for (const buffer of Object.values(buffers)) buffer.fill(NaN);
      return fresh.nextChange(time);
    },
  };
  const simulator = bioenergetic.prepare(benguela, configure(bioenergetic).options);
  const run = (forcing) => simulator.run({ years: 5, step: 1, forcing, random: () => 0.5 });
  expect(run(reusing)).toEqual(run(fresh));
});

describe('extinction', () => {
  it.each([{}, { rates: 'uniform' }])(
    'of a herbivore at time 0 starves its predator later, with %o',
    (options) => {
      const consumer = { losses: 0.5, assimilation: 0.5, satiation: 5 };
      const web = webOf(
        {
          Plant: { biomass: 1, import: 1, losses: 1 },
          Herbivore: { ...consumer, biomass: 0 },
          Predator: { ...consumer, biomass: 1 },
        },
        [
          ['Plant', 'Herbivore'],
          ['Herbivore', 'Predator'],
        ],
      );
      const { events, biomass } = runOf(web, bioenergetic, options, { years: 60 });
      expect(events.map(({ species }) => species)).toEqual(['Herbivore', 'Predator']);
      expectClose(
        events.map(({ time }) => time),
        [0, 2 * Math.log(options.rates === undefined ? 1e6 : 1e10)],
        1e-6,
      );
      expect(biomass.slice(-2)).toEqual(Float64Array.of(0, 0));
    },
  );

  it.each(['odex', 'stiff'])(
    'is found in a brief trough, for good and whatever the output step, with %s',
    (solver) => {
      // The plant's first trough is at about 0.00137.
      const web = webOf({ Plant: { biomass: 0.8872 }, Grazer: { biomass: 0.8984 } }, [
        ['Plant', 'Grazer'],
      ]);
      const fine = runOf(
        web,
        bioenergetic,
        { rates: 'uniform', solver },
        { years: 20, step: 0.01 },
      );
      const trough = Math.min(...fine.biomass.filter((_, at) => at % 2 === 0));
      const [often, seldom] = [0.1, 20].map((step) =>
        runOf(
          web,
          bioenergetic,
          { rates: 'uniform', solver, threshold: trough * 1.0001 },
          { years: 20, step },
        ),
      );
      expect(often.events[0].species).toBe('Plant');
      expect(seldom.events).toEqual(often.events);
      expect(seldom.biomass.slice(-2)).toEqual(often.biomass.slice(-2));
      expect(seldom.biomass[2]).toBe(0);
    },
  );

  it('ends an export that outruns its species', () => {
    const { events } = runOf(
      webOf({ Fish: { biomass: 1, export: 1 } }),
      bioenergetic,
      { rates: 'uniform', x: 0, r: 1e-12 },
      { years: 3 },
    );
    expectClose(events[0].time, 1, 1e-6);
  });
});

it.each([
  ['shared', 10],
  ['separate', 40],
])('four producers with K = 10 and a %s capacity total %d', (capacity, total) => {
  const { biomass } = runOf(
    webOf({ A: {}, B: {}, C: {}, D: {} }),
    bioenergetic,
    { rates: 'uniform', K: 10, x: 0, capacity },
    { years: 50 },
  );
  expectClose(
    biomass.slice(-4).reduce((sum, amount) => sum + amount),
    total,
    1e-7,
  );
});

it('settles on the mean of an oscillation', () => {
  const web = webOf({ Plant: { biomass: 0.5 }, Grazer: { biomass: 0.2 } }, [['Plant', 'Grazer']]);
  const simulation = simulate(web, configure(bioenergetic, { rates: 'uniform', q: 0, K: 1.6 }), {
    years: 20_000,
  });
  const late = simulation.run().biomass.filter((_, at) => at > 4000 && at % 2 === 0);
  const { oscillates, biomass } = simulation.settle();
  expect(oscillates).toBe(true);
  expectClose(biomass[0], late.reduce((sum, amount) => sum + amount) / late.length, 0.02);
});

describe('errors', () => {
  it.each(['auto', 'odex', 'stiff'])(
    'give the time and a species when the derivative becomes NaN, with %s',
    (solver) => {
      const response = {
        fullness: (food, consumers) => (consumers < 0.5 ? NaN : food / (1 + food)),
      };
      const web = webOf({ Plant: { biomass: 0.9 }, Grazer: { biomass: 0.9 } }, [
        ['Plant', 'Grazer'],
      ]);
      expect(() =>
        runOf(web, bioenergetic, { rates: 'uniform', response, solver }, { years: 20 }),
      ).toThrow(/at time [\d.]+\b.*(Plant|Grazer)/);
    },
  );

  it('name a species without a body mass', () => {
    const web = withTraits(grazing(), {
      species: (_, s) => ({ category: 'producer', ...(s === 0 && { bodyMass: 1 }) }),
    });
    expect(() => runOf(web, bioenergetic, { rates: 'allometric' }, { years: 1 })).toThrow(
      'needs bodyMass for Grazer',
    );
  });

  it('refuse an option that would do nothing', () => {
    expect(() => configure(bioenergetic, { K: 3 })).toThrow('no effect with rates=balanced');
    expect(() => configure(bioenergetic, { c: 3 })).toThrow('only with response=beddington');
  });
});

import {
  NoSolutionError,
  configure,
  exampleWeb,
  randomStream,
  speciesTrait,
  withTraits,
} from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { grazing, webOf } from '../../../test/small-webs.ts';
import { bioenergetic } from '../../bioenergetic/src/index.ts';
import { randomWalk } from '../../ndnd/src/index.ts';
import { neats } from '../../neats/src/index.ts';
import { shuffleRate } from '../src/fit/shuffle.ts';
import { fit, keystone, summariseFit, summariseKeystones, sweep } from '../src/index.ts';

const plant = { import: 10, losses: 1, accessibility: 1 };
const eater = { losses: 1, assimilation: 0.5, competition: 0 };
const pair = webOf({ Plant: { biomass: 0.3 }, Grazer: { biomass: 0.1 } }, [['Plant', 'Grazer']]);

describe('a sweep', () => {
  it('calibrates once, so the calibration does not cancel the change', () => {
    // With one prey, the grazer holds it at its reference and takes all the extra import.
    const { points } = sweep(grazing(), configure(bioenergetic), {
      target: { trait: 'import' },
      values: [1, 2],
    });
    expectClose(
      points.flatMap(({ biomass }) => biomass),
      [10, 5, 10, 12.5],
      1e-8,
    );
  });

  it('settles under a constant forcing, and not under the web’s own conditions', () => {
    // The grazer's intake must meet losses of 2 and a harvest of 1: three quarters of satiation, at √3 times the food.
    const schedule = { changes: [{ time: 0, species: 'Grazer', trait: 'harvest', value: 1 }] };
    const { points } = sweep(grazing(), configure(bioenergetic), {
      target: { trait: 'import' },
      values: [1],
      schedule,
    });
    expectClose(points[0].biomass, [10 * Math.sqrt(3), (30 - 10 * Math.sqrt(3)) / 6], 1e-8);
  });

  it('finds a small trend under noise, since the runs at each value share theirs', () => {
    const plan = { target: { trait: 'import' }, values: [1, 1.05], noise: 0.3, years: 10 };
    const { conclusions, warnings } = sweep(grazing(), configure(bioenergetic), plan);
    expect([conclusions[1].trend, warnings]).toEqual(['rises', []]);
    expect(sweep(grazing(), configure(bioenergetic), { ...plan, runs: 1 }).warnings).toEqual([
      expect.stringContaining('may be chance'),
    ]);
  });

  it('stays where a run ends on a line of equilibria', () => {
    const settle = () => ({ biomass: Float64Array.of(1, 2), time: 0, rule: 'a flat window' });
    const model = (leadingEigenvalue) =>
      configure({
        ...neats,
        prepare: () => ({
          assumptions: [],
          run() {},
          settle,
          equilibrium: () => ({ biomass: Float64Array.of(3, 4), leadingEigenvalue }),
        }),
      });
    expect(
      [-1e-17, -1e-6].map(
        (value) =>
          sweep(grazing(), model(value), { target: { trait: 'import' }, values: [1] }).points[0]
            .biomass,
      ),
    ).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });

  it('marks where a diet switches and where a species vanishes', () => {
    const web = webOf({ A: plant, B: plant, Fish: eater }, [
      ['A', 'Fish', { cost: 1 }],
      ['B', 'Fish', { cost: 2.5 }],
    ]);
    expect(
      sweep(web, configure(neats), { target: { trait: 'cost', prey: ['A'] }, values: [1, 2, 3] })
        .marks,
    ).toEqual([{ kind: 'diet-switch', species: 'Fish', between: [2, 3], prey: ['A', 'B'] }]);
    expect(
      sweep(web, configure(neats), { target: { trait: 'cost' }, values: [5, 9, 11] }).marks,
    ).toEqual([{ kind: 'vanishes', species: 'Fish', between: [9, 11] }]);
  });

  it('sets a model option, as in Borrelli’s scan of q', () => {
    const { points } = sweep(pair, configure(bioenergetic, { rates: 'uniform' }), {
      target: { option: 'q' },
      values: [0.2, 1, 5],
    });
    expectClose(
      points.map(({ biomass }) => biomass[0]),
      [0.2, 1, 5].map((q) => 0.5 / 5 ** (1 / (1 + q))),
      1e-8,
    );
  });

  it('does not take an unstable equilibrium for the long run', () => {
    const { points } = sweep(exampleWeb('benguela'), configure(bioenergetic), {
      target: { option: 'q' },
      values: [0, 1],
      runs: 1,
    });
    expect(points.map(({ biomass }) => biomass.includes(0))).toEqual([true, false]);
  });

  it('shows under jitter that a narrow survival is fragile, and a wide one is not', () => {
    const survives = (cost) =>
      sweep(webOf({ A: plant, Fish: eater }, [['A', 'Fish', { cost }]]), configure(neats), {
        jitter: { spread: 0.05, webs: 200 },
      }).conclusions[1].persistenceSurvives;
    expect(survives(2)).toBe(1);
    expectClose(survives(9.99), 0.5, 0, 0.12);
  });

  it.each([
    [{ trait: 'assimilation' }, 'assimilation must be a share'],
    [{ trait: 'loses' }, 'Did you mean "losses"'],
    [{ trait: 'losses', species: ['Grazr'] }, 'Did you mean "Grazer"'],
    [{ trait: 'import', species: ['Grazer'] }, 'no import to scale for Grazer'],
  ])('refuses %o', (target, message) => {
    expect(() => sweep(grazing(), configure(neats), { target, values: [1, 3] })).toThrow(message);
  });
});

describe('keystones', () => {
  it('have the effects of the closed form', () => {
    const { effects, ranking } = keystone(
      webOf({ A: plant, Fish: eater }, [['A', 'Fish', { cost: 4 }]]),
      configure(neats),
      { years: 1 },
    );
    // The prey stands at its cost, 5 or 3.2, and the fish at half of what is left of 10.
    expectClose(effects.flat(), [1.8 / 5, -0.9 / 3.4, -1.8 / 5, 0.9 / 3.4], 1e-9);
    expect(ranking.map(({ species }) => species)).toEqual(['Fish', 'A']);
  });

  it('are not found in chance differences', () => {
    // Losses do nothing to a random walk, but here each value of them gives it other luck.
    const prepare = (web) => {
      const walk = randomWalk.prepare(web);
      return {
        assumptions: [],
        run: (request) =>
          walk.run({
            ...request,
            random: randomStream(request.random(), speciesTrait(web, 'losses').join()),
          }),
      };
    };
    const result = keystone(grazing(), configure({ ...randomWalk, prepare }), { years: 4 });
    expect(result.effects.flat()).toEqual([0, 0, 0, 0]);
    expect(summariseKeystones(result).verdict[0].text).toContain('could be told from chance');
  });

  it('in Chile include the paper’s rivalry of anchovy and sardine', () => {
    const { effects, species } = keystone(exampleWeb('chile'), configure(neats), { years: 1 });
    const [anchovy, sardine] = ['Anchovy', 'Common sardine'].map((name) => species.indexOf(name));
    expect(Math.max(effects[anchovy][sardine], effects[sardine][anchovy])).toBeLessThan(0);
  });
});

describe('fitting', () => {
  it('recovers the parameters that made the data, from two webs jointly', () => {
    const prey = 0.4 / Math.sqrt(5);
    const data = withTraits(pair, {
      species: (_, s) => ({ biomass: [prey, 2 * prey * (0.5 - prey / 2)][s] }),
    });
    const free = [
      { name: 'B0', lower: 0.05, upper: 5, scale: 'log' },
      { name: 'K', lower: 0.5, upper: 4 },
    ];
    const { best } = fit([data, data], configure(bioenergetic, { rates: 'uniform', q: 1 }), {
      years: 1,
      free,
      screen: 16,
      starts: 2,
      evaluations: 120,
    });
    expect(best.persisting).toBe(2);
    expectClose([best.parameters.B0, best.parameters.K], [0.4, 2], 0.01);
  });

  it('scores worst where a model has no solution, and goes on', () => {
    const response = { fullness: (food) => (food > 3 ? NaN : food / (1 + food)) };
    const { endpoints } = fit([pair], configure(bioenergetic, { rates: 'uniform', response }), {
      years: 1,
      free: [{ name: 'B0', lower: 1e-3, upper: 1, scale: 'log' }],
      screen: 8,
      starts: 8,
      evaluations: 3,
    });
    expect([endpoints[0].persisting, endpoints.at(-1).score]).toEqual([2, 0]);
  });

  it('keeps a joint fit in which one web never settles, and names that web', () => {
    const settle = (web) => {
      if (web.name === 'Wild') throw new NoSolutionError('It cycles.');
      return { biomass: speciesTrait(web, 'biomass'), time: 0, rule: 'rest' };
    };
    const model = configure({
      ...randomWalk,
      prepare: (web) => ({ ...randomWalk.prepare(web), settle: () => settle(web) }),
    });
    const result = fit([grazing(), { ...grazing(), name: 'Wild' }], model, { starts: 0 });
    expect(result.best.byWeb.map(({ score }) => score)).toEqual([3, 0]);
    expect(summariseFit(result).verdict[1]).toMatchObject({
      text: expect.stringContaining('Wild has no stationary state'),
      details: ['random-walk: It cycles.'],
    });
  });

  it('shuffles a rate only within categories', () => {
    const web = webOf(
      Object.fromEntries(
        Array.from({ length: 12 }, (_, s) => [
          `S${s}`,
          { bodyMass: s + 1, category: s < 6 ? 'producer' : 'invertebrate' },
        ]),
      ),
    );
    const borrowed = speciesTrait(shuffleRate(web, 'growth', 1), 'growthMass');
    expect(borrowed).not.toEqual(speciesTrait(web, 'bodyMass'));
    expect([...borrowed.slice(0, 6).sort(), ...borrowed.slice(6).sort()]).toEqual([
      ...speciesTrait(web, 'bodyMass'),
    ]);
  });
});

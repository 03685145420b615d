import { configure, exampleWeb, normal, randomStream, simulate } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { expectClose, moments } from '../../../test/assertions.ts';
import { dataWeb, expected, hasData } from '../../../test/reference-data.ts';
import { grazing } from '../../../test/small-webs.ts';
import { bioenergetic } from '../../bioenergetic/src/index.ts';
import { ndnd, randomWalk } from '../../ndnd/src/index.ts';
import { DEFAULT_PATTERNS, compare, yearlySeries } from '../src/index.ts';
import { GlobalTest } from '../src/null-test/global-test.ts';
import { observe, vectors } from './samples.ts';

const benguela = exampleWeb('benguela');

describe('the global test', () => {
  it.each([
    ['plain values', (random) => normal(random)],
    ['ties', (random) => Math.round(2 * normal(random))],
    ['undefined values', (random) => (random() < 0.05 ? NaN : normal(random))],
  ])('rejects one in twenty of an ensemble’s own kind, with %s', (_, value) => {
    const random = randomStream(1, 'size');
    const rejected = Array.from({ length: 3000 }, () => {
      const [candidate, ...ensemble] = vectors(40, 12, random, () => value(random));
      return new GlobalTest(ensemble).p(candidate) <= 0.05;
    });
    expectClose(rejected.filter(Boolean).length / 3000, 0.05, 0, 0.013);
  });

  it('says that many candidates differ from one small ensemble of their own kind only one time in twenty', () => {
    const random = randomStream(1, 'verdict');
    const verdicts = Array.from({ length: 400 }, () => {
      const test = new GlobalTest(vectors(39, 3, random));
      return test.rejectsTooMany(
        vectors(150, 3, random).filter((one) => test.p(one) <= 0.05).length,
        150,
      );
    });
    expectClose(verdicts.filter(Boolean).length / 400, 0.04, 0, 0.025);
    expect(
      [3, 4].map((count) => new GlobalTest(vectors(499, 1, random)).rejectsTooMany(count, 20)),
    ).toEqual([false, true]);
  });
});

describe('ndnd', () => {
  it('is rejected against itself about 5% of the time', () => {
    const shares = [1, 2, 3, 4].map(
      (seed) =>
        compare(benguela, {
          null: configure(ndnd),
          baselines: [configure(ndnd)],
          runs: 199,
          baselineRuns: 150,
          years: 50,
          seed,
        }).baselines[0].rejectedShare,
    );
    expectClose(shares.reduce((a, b) => a + b) / 4, 0.05, 0, 0.03);
  });

  for (const name of ['benguela', 'barents']) {
    it.skipIf(!hasData(`expected/patterns-${name}.json`))(
      `has the long-run patterns of RCaNmodel’s sampler on ${name}`,
      () => {
        const [web, reference] = [
          name === 'benguela' ? benguela : dataWeb(name),
          expected(`patterns-${name}`),
        ];
        const simulation = simulate(web, configure(ndnd), { years: 200 });
        const measures = DEFAULT_PATTERNS.flatMap((pattern) => pattern.measures(web, 100)).slice(
          0,
          4 * web.species.length,
        );
        const ours = moments(
          Array.from({ length: 600 }, (_, run) => yearlySeries(web, simulation.run(run), 101)).map(
            (series) => measures.map((measure) => measure.of(series)),
          ),
        );
        const theirs = ['level', 'variation', 'volatility', 'autocorrelation1'].flatMap((key) =>
          reference.species.map((one) => one[key]),
        );
        expect(
          theirs.filter(
            ({ mean, sd }, k) =>
              !(
                Math.abs(ours[k].mean - mean) <
                4 * Math.hypot(ours[k].meanError, sd / Math.sqrt(reference.runs))
              ),
          ),
        ).toEqual([]);
      },
    );
  }
});

describe('observations', () => {
  it.each([0, 1, 2])('are attributed to the model that made them: %i', (maker) => {
    const models = [
      configure(ndnd),
      configure(bioenergetic, { response: 'beddington' }),
      configure(randomWalk),
    ];
    const observed = observe(
      benguela,
      models[maker],
      99,
      25,
      (s, year) => s % 2 === 0 && year % 7 !== 3,
    );
    const result = compare(benguela, {
      null: models[0],
      baselines: models.slice(1),
      runs: 59,
      baselineRuns: 1,
      burnIn: 10,
      observed,
    }).observed;
    expect(result.toSorted((a, b) => a.energy.score - b.energy.score)[0].model).toBe(
      models[maker].label,
    );
    expect(result[maker].p).toBeGreaterThan(0.05);
    expect(result[maker === 1 ? 0 : 1].p).toBeLessThanOrEqual(0.05);
  });

  it('of the null, short and with gaps, are rejected about 5% of the time', () => {
    const model = configure(ndnd, { sweeps: 2 });
    const ps = Array.from({ length: 400 }, (_, seed) => {
      const observed = observe(
        grazing(),
        model,
        1000 + seed,
        10,
        (s, year) => (year + s) % 4 !== 2,
      );
      return compare(grazing(), {
        null: model,
        baselines: [],
        runs: 39,
        burnIn: 10,
        seed,
        observed,
      }).observed[0].p;
    });
    expectClose(ps.filter((p) => p <= 0.05).length / 400, 0.05, 0, 0.03);
  });
});

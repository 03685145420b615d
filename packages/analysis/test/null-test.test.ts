import {
  NoSolutionError,
  configure,
  exampleWeb,
  normal,
  randomStream,
  simulate,
  speciesNames,
} from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { expectClose, moments } from '../../../test/assertions.ts';
import { dataWeb, expected, hasData } from '../../../test/reference-data.ts';
import { grazing } from '../../../test/small-webs.ts';
import { bioenergetic } from '../../bioenergetic/src/index.ts';
import { ndnd, randomWalk } from '../../ndnd/src/index.ts';
import { neats } from '../../neats/src/index.ts';
import {
  DEFAULT_PATTERNS,
  bySpecies,
  compare,
  patternsNamed,
  power,
  summariseComparison,
  summaryText,
  yearlySeries,
} from '../src/index.ts';
import { GlobalTest } from '../src/null-test/global-test.ts';
import { rankPattern } from '../src/null-test/ranks.ts';
import { energyScore } from '../src/observed/energy-score.ts';

const benguela = exampleWeb('benguela');
const vectors = (count, width, random, value = () => normal(random)) =>
  Array.from({ length: count }, () => Float64Array.from({ length: width }, value));

describe('the global test', () => {
  it('gives mid-ranks to ties, and a continuous rank to a value beyond the rest', () => {
    const { plain, continuous } = rankPattern(Float64Array.of(0, 0, 1, 2, 6), [0, 1, 2, 3, 4]);
    expect([...plain]).toEqual([1.5, 1.5, 3, 2, 1]);
    expect([...continuous]).toEqual([1.5, 1.5, 3, 2, Math.exp(-2)]);
  });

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

  it('always rejects a candidate far outside in one pattern, or alone in lacking it; and finds many small departures', () => {
    const random = randomStream(1, 'power');
    const ensemble = vectors(499, 72, random);
    const test = new GlobalTest(ensemble);
    const barelyOutside = (k) => Math.max(...ensemble.map((vector) => vector[k])) + 1e-3;
    const ps = vectors(24, 72, random).flatMap((typical, k) =>
      [
        typical.with(k, k % 2 === 0 ? 12 : -12),
        typical.with(k, NaN),
        typical.map((value, at) => (at < 5 ? barelyOutside(at) : value)),
      ].map((one) => test.p(one)),
    );
    expect(Math.max(...ps)).toBeLessThanOrEqual(0.05);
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

describe('a comparison', () => {
  const quick = { null: configure(ndnd), runs: 39, baselineRuns: 4, years: 40 };

  it('numbers a baseline’s runs after the null’s', () => {
    const { figureData } = compare(grazing(), { ...quick, baselines: [configure(ndnd)] });
    const after = simulate(grazing(), configure(ndnd), { years: 40, noise: 0.2 }).run(39);
    expect(figureData.models[1].firstRun.biomass).toEqual(
      yearlySeries(grazing(), after, 0).biomass.map((years) => [...years]),
    );
  });

  it('speaks of constant series in words, and never words a failure to reject as agreement', () => {
    const comparison = compare(grazing(), {
      ...quick,
      noise: 0,
      baselines: [configure(neats), configure(ndnd)],
    });
    const text = JSON.stringify(summariseComparison(grazing(), comparison));
    expect(text).toContain('Patterns missing (constant or extinct): Algae, Grazer');
    expect(text).toContain('not evidence that the two agree');
    expect(text).not.toMatch(/NaN|Infinity|undefined/);
  });

  it('replaces a run that fails by bad luck, and says so, but gives up if most do', () => {
    const failing = (chance) =>
      configure({
        ...randomWalk,
        prepare: (web) => ({
          assumptions: [],
          run: (request) => {
            if (request.random() < chance) throw new NoSolutionError('Stuck.', { byChance: true });
            return randomWalk.prepare(web).run(request);
          },
        }),
      });
    expect(
      compare(grazing(), { ...quick, null: failing(0.1), baselines: [] }).warnings,
    ).toContainEqual(expect.stringMatching(/^\d runs? of random-walk could not be finished/));
    expect(() => compare(grazing(), { ...quick, null: failing(0.8), baselines: [] })).toThrow(
      'Stuck.',
    );
  });

  it('tells a species that came back from one that is lost, and warns of a forcing within the burn-in', () => {
    const changes = [
      [3, 0],
      [4, 30],
    ].map(([time, value]) => ({ time, species: 'Algae', trait: 'import', value }));
    const comparison = compare(grazing(), {
      ...quick,
      null: configure(randomWalk),
      baselines: [configure(neats)],
      schedule: { changes },
    });
    const text = summaryText(summariseComparison(grazing(), comparison));
    expect(text).toContain('Fell to zero, and came back: Algae (4 of 4 runs');
    expect(text).not.toContain('Went extinct');
    expect(text).toContain('within the burn-in of 20');
  });

  it('takes a user’s own pattern', () => {
    const peak = {
      id: 'peak',
      summary: '',
      leastYears: 1,
      measures: (web) => bySpecies(web, 'peak', ({ biomass }, s) => Math.max(...biomass[s])),
    };
    expect(compare(grazing(), { ...quick, baselines: [], patterns: [peak] }).measures).toEqual(
      ['Algae', 'Grazer'].map((subject) => ({ pattern: 'peak', quantity: 'peak', subject })),
    );
  });

  it.each([
    [{ runs: 39.5 }, 'runs must be a whole number'],
    [{ baselineRuns: 0 }, 'baselineRuns must be 1 or more'],
    [{ burnin: 5 }, 'no setting "burnin"'],
    [{ burnIn: -1 }, 'burn-in must be 0 or more'],
  ])('refuses %o', (settings, message) => {
    expect(() => compare(grazing(), { ...quick, baselines: [], ...settings })).toThrow(message);
  });

  it('refuses too few runs ever to reject', () => {
    expect(() => compare(grazing(), { ...quick, baselines: [], runs: 18 })).toThrow(
      'p can never reach 0.05',
    );
  });
});

describe('observations', () => {
  const observe = (web, model, seed, years, kept = () => true) => {
    const { biomass } = yearlySeries(
      web,
      simulate(web, model, { years: 10 + years, noise: 0.2, seed }).run(),
      11,
    );
    return speciesNames(web).flatMap((species, s) =>
      [...biomass[s]]
        .map((amount, year) => ({ year: 1990 + year, species, biomass: amount }))
        .filter((_, year) => kept(s, year)),
    );
  };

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

  it('in another unit fit no model, unless they are taken as relative', () => {
    const observed = observe(grazing(), configure(ndnd), 5, 30).map((one) => ({
      ...one,
      biomass: 1000 * one.biomass,
    }));
    const verdict = (relative) =>
      summariseComparison(
        grazing(),
        compare(grazing(), {
          null: configure(ndnd),
          baselines: [],
          runs: 99,
          burnIn: 10,
          observed,
          relative,
        }),
      ).verdict[0].text;
    expect(verdict(false)).toContain('No model fits');
    expect(verdict(true)).toContain('could have come from ndnd');
  });

  it('get a warning for a zero, and no verdict from patterns that their gaps leave undefined', () => {
    const observed = observe(grazing(), configure(ndnd), 5, 19, (_, year) => year % 2 === 0);
    const plan = { null: configure(ndnd), baselines: [], runs: 19, burnIn: 5, observed };
    expect(
      compare(grazing(), {
        ...plan,
        observed: observed.with(1, { ...observed[1], biomass: 0 }),
      }).warnings.join(),
    ).toMatch(/is 0 for Algae in 1992.*nothing can be said of autocorrelation at lag 1/);
    expect(() =>
      compare(grazing(), { ...plan, patterns: patternsNamed(['autocorrelation']) }),
    ).toThrow('Choose other patterns');
  });

  it('meet the forcing of their own calendar years, after the burn-in', () => {
    const schedule = {
      startYear: 1985,
      changes: [{ time: 10, species: 'Algae', trait: 'import', value: 90 }],
    };
    const observed = observe(grazing(), configure(ndnd), 5, 10);
    const { settings } = compare(grazing(), {
      null: configure(randomWalk),
      baselines: [],
      runs: 19,
      burnIn: 30,
      observed,
      schedule,
    });
    // 1990 is time 30, so 1995 is time 35.
    expect(settings.schedule.changes[0].time).toBe(35);
  });

  it('have the energy score of the closed form for a normal ensemble', () => {
    const { score, standardError } = energyScore(
      vectors(5000, 1, randomStream(1, 'energy')),
      Float64Array.of(0),
    );
    expectClose(score, (Math.SQRT2 - 1) / Math.sqrt(Math.PI), 0, 4 * standardError);
    expect(standardError).toBeLessThan(0.01);
  });
});

it('power rises with the length of the series, while false alarms stay rare', () => {
  const { curves } = power(grazing(), {
    null: configure(ndnd),
    model: configure(neats),
    lengths: [4, 60],
    runs: 99,
    trials: 60,
    burnIn: 5,
  });
  expect(curves.map(({ observed }) => observed)).toEqual(['All species', 'Algae', 'Grazer']);
  expect(curves[0].misses[0]).toBeGreaterThan(0.2);
  expect(curves[0].yearsNeeded).toBe(60);
  expect(Math.max(...curves.flatMap(({ falseAlarms }) => falseAlarms))).toBeLessThan(0.17);
});

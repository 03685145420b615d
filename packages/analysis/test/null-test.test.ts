import { NoSolutionError, configure, randomStream, simulate } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { grazing } from '../../../test/small-webs.ts';
import { ndnd, randomWalk } from '../../ndnd/src/index.ts';
import { neats } from '../../neats/src/index.ts';
import {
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
import { observe, vectors } from './samples.ts';

describe('the global test', () => {
  it('gives mid-ranks to ties, and a continuous rank to a value beyond the rest', () => {
    const { plain, continuous } = rankPattern(Float64Array.of(0, 0, 1, 2, 6), [0, 1, 2, 3, 4]);
    expect([...plain]).toEqual([1.5, 1.5, 3, 2, 1]);
    expect([...continuous]).toEqual([1.5, 1.5, 3, 2, Math.exp(-2)]);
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
    expect(text).toContain('The biomass of Grazer hardly ever changes, unlike in the null.');
    expect(text).toContain(
      'It has no predator–prey correlation for Algae → Grazer, since biomass is constant or 0.',
    );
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

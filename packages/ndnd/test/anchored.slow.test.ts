import { balance, configure, exampleWeb, simulate } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { expectClose, moments } from '../../../test/assertions.ts';
import { dataWeb, expected, hasShared } from '../../../test/reference-data.ts';
import { compare } from '../../analysis/src/index.ts';
import { readCatches, readWeb } from '../../formats/src/index.ts';
import { sharedFolder } from '../../formats/test/files.ts';
import { anchored } from '../src/index.ts';
import { expectSameMoments, firstYears } from './moments.ts';

it('anchored draws match a long billiard walk on synthetic-50', () => {
  const web = dataWeb('synthetic-50');
  const { flows } = expected('one-year-anchored-synthetic-50');
  expectClose(
    balance(web).flows,
    flows.map(({ reference }) => reference),
    1e-4,
  );
  const draws = 6000;
  expectSameMoments(moments(firstYears(web, draws, anchored)).slice(50), flows, 28_000, draws);
});

it('anchored is rejected against itself about 5% of the time', () => {
  const model = configure(anchored);
  const plan = { null: model, baselines: [model], runs: 199, baselineRuns: 150, years: 30 };
  const shares = [1, 2, 3, 4].map(
    (seed) => compare(exampleWeb('benguela'), { ...plan, seed }).baselines[0].rejectedShare,
  );
  expectClose(shares.reduce((a, b) => a + b) / 4, 0.05, 0, 0.03);
});

/** For each group, the factor between its reference and its median over years 50 to 100. */
function departures(name, runCount) {
  const web = readWeb(sharedFolder(`ecopath/${name}`));
  const simulation = simulate(web, configure(anchored), { years: 100, noise: 0.2 });
  const runs = Array.from({ length: runCount }, (_, run) => simulation.run(run).biomass);
  const count = web.species.length;
  return web.species.map((_, s) => {
    const late = runs.flatMap((biomass) =>
      Array.from({ length: 51 }, (_year, k) => biomass[(50 + k) * count + s] / biomass[s]),
    );
    const median = late.toSorted((a, b) => a - b)[Math.floor(late.length / 2)];
    return Math.max(median, 1 / median);
  });
}

describe.skipIf(!hasShared)('anchored on real webs', () => {
  it.each([
    'eastern-bering-sea',
    'north-sea',
    'georges-bank',
    'western-bering-sea',
    'generic-37-rpath',
    'reco-stanzas',
  ])('stays with %s', (name) => {
    const factors = departures(name, 4);
    expect(Math.max(...factors)).toBeLessThan(10);
    expect(factors.filter((factor) => factor > 2).length / factors.length).toBeLessThanOrEqual(0.1);
  });

  it('follows the catches of Georges Bank within all its limits', () => {
    const web = readWeb(sharedFolder('ecopath/georges-bank'));
    const file = sharedFolder('series').find(({ name }) => name.endsWith('georges-bank-catch.csv'));
    const settings = { years: 35, noise: 0.2, schedule: readCatches(file, web) };
    const simulation = simulate(web, configure(anchored), settings);
    for (const number of [0, 1, 2]) {
      const run = simulation.run(number);
      expect(run.events.map(({ kind }) => kind)).toContain('capped-catch');
      expect(simulation.brokenLimits(number, run)).toEqual([]);
    }
  });
});

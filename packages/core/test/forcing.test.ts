import { describe, expect, it } from 'vitest';
import { expectClose, moments } from '../../../test/assertions.ts';
import { grazing } from '../../../test/small-webs.ts';
import { forcingByRun, meanConditions, randomStream } from '../src/index.ts';

const change = (time, value) => ({ time, value, species: 'Algae', trait: 'import' });

describe('noise', () => {
  it.each([0, 0.7])('has mean 1, the stated log-sd and a memory of %d', (noiseMemory) => {
    const forcing = forcingByRun(grazing(), { noise: 0.3, noiseMemory })(0);
    const logs = Array.from({ length: 40_001 }, (_, year) =>
      Math.log(forcing.at(year).import[0] / 30),
    );
    const [factor, log, product] = moments(
      logs.slice(1).map((value, k) => [Math.exp(value), value, value * logs[k]]),
    );
    expectClose([factor.mean, log.sd], [1, 0.3], 0.02);
    expectClose((product.mean - log.mean ** 2) / log.sd ** 2, noiseMemory, 0, 0.02);
  });

  it('is the same for the same run, and holds within a year', () => {
    const of = (seed, run, time) =>
      forcingByRun(grazing(), { noise: 0.2, seed })(run).at(time).import[0];
    expect(of(1, 4, 3.75)).toBe(of(1, 4, 3));
    expect(new Set([of(1, 4, 3), of(1, 5, 3), of(2, 4, 3), of(1, 4, 4)]).size).toBe(4);
  });

  it('comes from streams that do not correlate across runs', () => {
    const firsts = Array.from(
      { length: 20_001 },
      (_, run) => randomStream(1, 'model', run)() - 0.5,
    );
    const [value, product] = moments(firsts.slice(1).map((one, k) => [one, 12 * one * firsts[k]]));
    expectClose([value.mean, product.mean], [0, 0], 0, 0.025);
  });
});

describe('a schedule', () => {
  it('holds each value until the next, and is averaged over a step', () => {
    const forcing = forcingByRun(grazing(), {
      schedule: { changes: [change(2.5, 10), change(1, 50)] },
    })(0);
    expect([0, 1, 2.4, 2.5, 99].map((time) => forcing.at(time).import[0])).toEqual([
      30, 50, 50, 10, 10,
    ]);
    expect(meanConditions(forcing, 2, 3).import[0]).toBe(30);
  });

  it('repeats with its period, at steps that floating point cannot hold', () => {
    const changes = Array.from({ length: 12 }, (_, month) => change(month / 12, month));
    const forcing = forcingByRun(grazing(), { schedule: { changes, period: 1 } })(0);
    const months = Array.from({ length: 2400 }, (_, k) => k);
    expect(
      months.map(
        (k) => meanConditions(forcing, (k * 200) / 2400, ((k + 1) * 200) / 2400).import[0],
      ),
    ).toEqual(months.map((k) => k % 12));
  });

  it('refuses an unknown species or trait', () => {
    expect(() =>
      forcingByRun(grazing(), { schedule: { changes: [{ ...change(0, 1), trait: 'imports' }] } }),
    ).toThrow('Did you mean "import"');
    expect(() =>
      forcingByRun(grazing(), { schedule: { changes: [{ ...change(0, 1), species: 'Alga' }] } }),
    ).toThrow('Did you mean "Algae"');
  });
});

import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { webOf } from '../../../test/small-webs.ts';
import {
  ALL_PATTERNS,
  Series,
  measurePatterns,
  patternsNamed,
  volatilityOf,
  yearlySeries,
} from '../src/index.ts';
import { correlationCircle } from '../src/patterns/correlation.ts';
import { planMeasures } from '../src/patterns/measuring.ts';
import { quantiles } from '../src/statistics.ts';

const web = webOf({ A: { losses: Math.log(2) }, B: {}, C: {} }, [
  ['A', 'B'],
  ['A', 'C'],
  ['B', 'C'],
]);
const over = (years, value) => Float64Array.from({ length: years }, (_, t) => value(t));
const wave = (period, phase = 0) =>
  over(120, (t) => 2 + Math.sin((2 * Math.PI * t) / period + phase));

function measured(id, biomass, flows) {
  const series = new Series(
    web,
    [0, 1, 2].map((s) => biomass[s] ?? biomass[0]),
    () => flows,
  );
  return patternsNamed([id])[0]
    .measures(web, biomass[0].length)
    .map((measure) => measure.of(series));
}

describe('on series with known answers', () => {
  const ramp = over(21, (t) => t + 1);
  const zigzag = over(30, (t) => 1 + 2 * (t % 2));

  it('level, variation and volatility', () => {
    expectClose(measured('level', [over(3, (t) => 10 ** (t + 1))])[0], 2, 1e-12);
    expectClose(measured('variation', [ramp])[0], 10 / 11, 1e-12);
    expectClose(
      [measured('volatility', [ramp])[0], volatilityOf(ramp, 5)],
      [8 / 11, 4 / 11],
      1e-12,
    );
    expect(() => volatilityOf(ramp, 4)).toThrow('odd number');
    expect(quantiles([4, 1, NaN, 2, 8], [0.25, 0.5, 1])).toEqual([1.75, 3, 8]);
  });

  it('autocorrelation, as R gives it', () => {
    expectClose(
      measured('autocorrelation', [zigzag]).filter((_, k) => k % 3 === 0),
      [-29 / 30, -25 / 30, 20 / 30],
      1e-12,
    );
    // acf(1:10) is 0.7 at lag 1, and lags 5 and 10 are beyond a third of the length.
    expectClose(measured('autocorrelation', [ramp.slice(0, 10)]), [0.7, 0.7, 0.7], 1e-12);
  });

  it('cycle length, from a positive peak or else a negative one', () => {
    expect(measured('cycle', [wave(12), wave(7), wave(80)]).slice(0, 2)).toEqual([12, 7]);
    expectClose(measured('cycle', [wave(80)])[0], 80, 0.06);
  });

  it('correlations, and their circle', () => {
    const waves = [wave(12), wave(12, Math.PI / 3), wave(12, Math.PI)];
    expectClose(measured('correlation', waves), [0.5, -1, -0.5], 1e-9);
    expectClose(measured('cross-correlation', waves), [0.5, -1, -0.5], 1e-9);
    const square = [wave(12), wave(12, Math.PI), wave(12, Math.PI / 2)];
    expectClose(measured('circle', square), [2 / 3, 1 / 3], 1e-9);
    expectClose(
      correlationCircle(new Series(web, square)).loadings.flatMap(({ first, second }) => [
        first,
        second,
      ]),
      [1, 0, -1, 0, 0, 1],
      0,
      1e-9,
    );
  });

  it('top-down and bottom-up control', () => {
    expectClose(
      measured('control', [wave(10), wave(10, Math.PI), wave(10)]),
      [1, 0, 1, 0, 0, 0],
      0,
      1e-9,
    );
  });

  it('diet, and its response to prey', () => {
    const flows = [
      over(30, () => 1),
      over(30, (t) => 3 - 2 * (t % 2)),
      over(30, (t) => 1 + 2 * (t % 2)),
    ];
    const spread = 0.25 * Math.sqrt(30 / 29);
    expectClose(measured('diet', [zigzag], flows), [0.5, 0.5, spread, spread], 1e-12);
    expectClose(measured('diet-response', [zigzag], flows), [1, -1], 1e-12);
  });

  it('recruitment', () => {
    // With half surviving, 1 → 3 recruits 2.5, and 3 → 1 recruits −0.5.
    expectClose(measured('recruitment', [zigzag]), [-1, -1], 1e-12);
    expectClose(measured('recruitment', [over(9, (t) => 2 ** t)])[0], 1, 1e-12);
  });

  it('abrupt shifts', () => {
    expectClose(
      measured('shifts', [
        over(40, (t) => (t < 17 ? 1 : 2)),
        over(40, (t) => t),
        over(40, (t) => t % 2),
      ]),
      [1, 500 / 665, 0],
      1e-12,
      1e-12,
    );
  });

  it('totals', () => {
    const [biomass, flows] = [
      [70, 20, 10],
      [6, 1, 3],
    ].map((values) => values.map((value) => over(5, () => value)));
    const all = ['total-biomass', 'total-flow', 'transfer-efficiency', 'trophic-level'].flatMap(
      (id) => measured(id, biomass, flows),
    );
    expectClose(all, [2, 0, 1, 0, 0.3, 0.7 + 0.4 + 0.275], 1e-12);
  });

  it('gaps are skipped', () => {
    const gappy = ramp.map((value, t) => (t === 10 ? NaN : value));
    expectClose(
      [measured('variation', [gappy])[0], measured('correlation', [gappy, ramp])[0]],
      [10.5 / 11, 1],
      1e-12,
    );
  });
});

it('finds no pattern in rounding error, and none in an extinct series', () => {
  const [flat, gone] = [over(30, (t) => 1 + 1e-13 * (t % 3)), over(30, (t) => (t < 5 ? 1 : 0))];
  expect(
    ['variation', 'volatility', 'autocorrelation', 'cycle', 'shifts'].map(
      (id) => measured(id, [flat])[0],
    ),
  ).toEqual([0, 0, NaN, NaN, NaN]);
  const dying = over(30, (t) => (t < 20 ? 2 ** -t : 0));
  for (const series of [gone, dying]) {
    expect(['level', 'variation', 'volatility'].map((id) => measured(id, [series])[0])).toEqual([
      NaN,
      NaN,
      NaN,
    ]);
  }
});

it('measures the default patterns that a series is long enough for, with null for those that it lacks', () => {
  const values = measurePatterns(
    new Series(
      web,
      [10, 100, 0].map((amount) => over(2, () => amount)),
    ),
  );
  expect(values.map(({ pattern, subject, value }) => [pattern, subject, value])).toEqual([
    ['level', 'A', 1],
    ['level', 'B', 2],
    ['level', 'C', null],
  ]);
});

it('takes yearly biomass and yearly mean flows from shorter steps', () => {
  const pair = webOf({ A: {}, B: {} }, [['A', 'B']]);
  const series = yearlySeries(
    pair,
    { time: over(7, (t) => t / 2), biomass: over(14, (at) => at), flows: over(6, (t) => t) },
    2,
  );
  expect([[...series.biomass[0]], [...series.flows()[0]]]).toEqual([
    [8, 12],
    [2.5, 4.5],
  ]);
});

it('notes a default pattern that a series is too short for, and refuses one that was asked for', () => {
  const coverage = { years: 8, flows: true, relative: false };
  expect(planMeasures(web, coverage).notes).toEqual([
    'The pattern volatility is left out: it needs 9 years, and the series have 8.',
  ]);
  expect(() => planMeasures(web, coverage, ALL_PATTERNS)).toThrow(
    'The pattern volatility needs 9 years',
  );
  expect(() => patternsNamed(['cylce'])).toThrow('Did you mean "cycle"');
});

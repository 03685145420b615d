import { configure, exampleWeb, simulate, withTraits } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { dataWeb } from '../../../test/reference-data.ts';
import { ALGAE, GRAZER, grazing, inUnit, runOf, webOf } from '../../../test/small-webs.ts';
import { stepThrough } from '../src/run/dead-ends.ts';
import { mmm, ndnd, randomWalk } from '../src/index.ts';

const column = (table, width, k) => [...table].filter((_, at) => at % width === k);
const twoFoods = (first, second) =>
  webOf({ Algae: ALGAE, Kelp: ALGAE, Grazer: { ...GRAZER, biomass: 8 } }, [
    ['Algae', 'Grazer', first],
    ['Kelp', 'Grazer', second],
  ]);

describe.each([ndnd, mmm])('$id', (model) => {
  it('runs one species with no links', () => {
    expectClose(
      runOf(webOf({ Algae: { ...ALGAE, biomass: 30 } }), model, {}, { years: 3 }).biomass,
      [30, 30, 30, 30],
      1e-12,
    );
  });

  it('gives valid draws in a slab 1e-10 wide, over 200 seeds', () => {
    const simulation = simulate(
      withTraits(twoFoods(), { species: (_, s) => (s === 2 ? { inertia: 1e-10 } : {}) }),
      configure(model),
      { years: 2 },
    );
    const runs = Array.from({ length: 200 }, (_, run) => simulation.run(run));
    expectClose(
      runs.map(({ biomass }) => biomass[8]),
      runs.map(() => 8),
      2.1e-10,
    );
    expect(new Set(runs.map(({ flows }) => flows[0].toFixed(3))).size).toBeGreaterThan(150);
  });

  it('keeps minFlow, maxFlow and ceiling, and holds a closed link at exactly 0', () => {
    const web = withTraits(twoFoods({ maxFlow: 0 }, { minFlow: 20, maxFlow: 26 }), {
      species: (_, s) => [{ biomass: 30 }, {}, { biomass: 5.5, ceiling: 6 }][s],
    });
    const { flows, biomass } = runOf(web, model, {}, { years: 50 });
    expect(new Set(column(flows, 2, 0))).toEqual(new Set([0]));
    expect(new Set(column(flows, 2, 1).filter((flow) => flow >= 20 && flow <= 26)).size).toBe(50);
    expect(Math.max(...column(biomass, 3, 2))).toBeLessThanOrEqual(6);
  });

  it.each([1e-12, 1e12])('gives the same results in a unit %d times as large', (factor) => {
    const [plain, scaled] = [1, factor].map(
      (unit) =>
        runOf(inUnit(exampleWeb('benguela'), unit), model, {}, { years: 10, noise: 0.2 }).biomass,
    );
    expectClose(
      scaled.map((amount) => amount / factor),
      plain,
      1e-6,
    );
  });

  it('explains a grazer that needs 10 where its food can give 4', () => {
    const web = grazing(
      { biomass: 1, import: 5, inertia: 0 },
      { biomass: 10, losses: 1, inertia: 0, assimilation: 1 },
    );
    expect(() => runOf(web, model, {}, { years: 5 })).toThrow(
      /first year has no solution[^]*Grazer[^]*Algae[^]*\(inertia\)[^]*shortfall for Grazer is 6 a year[^]*smallest change/,
    );
  });

  it('says that a step below a year is part of the model', () => {
    const simulation = simulate(grazing(), configure(model), { years: 2, step: 0.25 });
    expect(simulation.audit(0, simulation.run()).at(-1).text).toContain('about 0.5 times');
  });
});

describe('ndnd', () => {
  it('gives the same draws in another unit on a large web, whose pivots often tie', () => {
    const [plain, scaled] = [1, 1e12].map(
      (unit) => runOf(inUnit(dataWeb('synthetic-50'), unit), ndnd, {}, { years: 3 }).biomass,
    );
    expectClose(
      scaled.map((amount) => amount / 1e12),
      plain,
      1e-6,
    );
  });

  it('takes the limit where losses are 0', () => {
    const [zero, tiny] = [0, 1e-9].map(
      (losses) => runOf(grazing({ losses, import: 20 }), ndnd, {}, { years: 5 }).biomass,
    );
    expectClose(zero, tiny, 1e-6);
  });

  it('suggests a change that mends the web, and of which a little less does not', () => {
    const web = (losses) => grazing({}, { satiation: 2.7, losses });
    // It can gain 6.75, and needs 5 μ (e^−0.3 − e^−μ) / (1 − e^−μ), which is that much at μ = 1.937.
    expect(() => runOf(web(2), ndnd, {}, { years: 1 })).toThrow(
      'lower the losses of Grazer from 2 to 1.93',
    );
    expect(runOf(web(1.93), ndnd, {}, { years: 1 }).events).toEqual([]);
    expect(() => runOf(web(1.94), ndnd, {}, { years: 1 })).toThrow('no solution');
  });

  it('names a refuge that inertia cannot reach', () => {
    expect(() => runOf(grazing({}, { refuge: 50 }), ndnd, {}, { years: 1 })).toThrow(
      /below 50 \(refuge\)/,
    );
  });
});

describe('dead ends', () => {
  it('go back twice as far each time the same year fails, up to 64 years, and start afresh once it is passed', () => {
    const visits = [];
    let failures = 0;
    const advance = (row) => {
      visits.push(row);
      return (row === 100 && ++failures <= 8) ||
        (row === 101 && visits.filter((one) => one === 101).length === 1) ||
        (row === 100 && failures === 10)
        ? { species: 'A', constraint: 'refuge' }
        : undefined;
    };
    stepThrough(
      Float64Array.from({ length: 111 }, (_, year) => year),
      { advance },
      { deadEnd: 'back', patience: 1 },
      10,
    );
    expect(visits.flatMap((row, k) => (row < visits[k - 1] ? [visits[k - 1] - row] : []))).toEqual([
      1, 2, 4, 8, 16, 32, 64, 64, 1, 1,
    ]);
  });

  it('come about 100 times in 1,000 Benguela years', () => {
    const simulation = simulate(exampleWeb('benguela'), configure(ndnd), { years: 200 });
    const events = Array.from({ length: 300 }, (_, run) => simulation.run(run).events).flat();
    expectClose(events.length / 60, 100, 0.25);
    expect(events[0]).toEqual({
      kind: 'dead-end',
      time: expect.any(Number),
      species: expect.any(String),
      constraint: expect.any(String),
    });
  });

  it('may outnumber the years of a long run on a small web, but not on a large one', () => {
    const time = Float64Array.from({ length: 5001 }, (_, year) => year);
    const twiceEachYear = (links) => {
      const tries = new Int32Array(time.length);
      const advance = (row) =>
        row > 1 && tries[row]++ < 2 ? { species: 'A', constraint: 'refuge' } : undefined;
      return stepThrough(time, { advance }, { deadEnd: 'back', patience: 1 }, links);
    };
    expect(twiceEachYear(20)).toHaveLength(2 * 4998);
    expect(() => twiceEachYear(350)).toThrow('Dead ends dominate');
  });

  it('can stop the run, with the reason', () => {
    expect(() => runOf(exampleWeb('benguela'), ndnd, { deadEnd: 'stop' }, { years: 2000 })).toThrow(
      /dead end at time \d+\. These constraints/,
    );
  });

  it('end a run that they dominate, and name their causes', () => {
    expect(() => runOf(dataWeb('synthetic-50'), ndnd, {}, { years: 200 })).toThrow(
      /dominate[^]*inertia \(fall\) of C\d+/,
    );
  });
});

it('mmm follows noise, even for an unlinked species whose balance holds only to rounding', () => {
  expectClose(
    runOf(webOf({ A: { biomass: 4, import: 3, losses: 0.7, inertia: 1 } }), mmm, {}, { years: 1 })
      .biomass,
    [4, 3 / 0.7],
    1e-11,
  );
  const simulation = simulate(exampleWeb('benguela'), configure(mmm, { vertices: 1 }), {
    years: 200,
    noise: 0.2,
  });
  expect(Array.from({ length: 15 }, (_, run) => simulation.run(run).time.length)).toEqual(
    Array.from({ length: 15 }, () => 201),
  );
});

it('mmm blames the species with the surplus, and a step too short to shed it', () => {
  expect(() => runOf(exampleWeb('benguela'), mmm, {}, { years: 1, step: 0.25 })).toThrow(
    /in what leaves Phytoplankton[^]*one step of 0.25 years/,
  );
});

it('mmm runs on 50 species', () => {
  expect(
    new Set(runOf(dataWeb('synthetic-50'), mmm, {}, { years: 5 }).biomass).size,
  ).toBeGreaterThan(290);
});

it('random-walk names the species that leaves the range of floating point', () => {
  expect(() =>
    runOf(webOf({ Wild: { biomass: 1, inertia: 100 } }), randomWalk, {}, { years: 1000 }),
  ).toThrow('Wild left the range');
});

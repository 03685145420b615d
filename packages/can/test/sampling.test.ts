import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import {
  ReconstructionJob,
  historiesOf,
  reconstruct,
  summariseReconstruction,
} from '../src/index.ts';
import { constrained, expectRowsKept, stock, workbookModel } from './models.ts';

const FJORD = workbookModel('fjord');
const DRAWS = 4000;

/** Within four standard errors of independent draws. */
function expectMoments(estimate, t, mean, sd) {
  expectClose(estimate.mean[t], mean, 0, (4 * sd) / Math.sqrt(DRAWS));
  expectClose(estimate.sd[t], sd, 4 / Math.sqrt(DRAWS));
}

describe('the law is uniform', () => {
  it('for one component over two years', () => {
    // B[2001] and In[2001] lie in the triangle where their sum, B[2002], is at most 1.
    const model = constrained(stock(2), 'B <= 1', 'In <= 4', 'Out = 0');
    const result = reconstruct(model, { draws: DRAWS });
    const [biomass, inflow, outflow] = [...result.biomass, ...result.flows];
    expectMoments(biomass, 0, 1 / 3, Math.sqrt(1 / 18));
    expectMoments(biomass, 1, 2 / 3, Math.sqrt(1 / 18));
    expectMoments(inflow, 1, 2, 4 / Math.sqrt(12));
    expectClose([inflow.lower[1], inflow.median[1], inflow.upper[1]], [0.1, 2, 3.9], 0, 0.13);
    expect(outflow).toMatchObject({ mean: [0, 0], sd: [0, 0], repeatsBound: ['fixed', 'fixed'] });
    expect(result.diagnostics.dimensions).toBe(3);
  });

  it('along a history that can only rise, which makes its years order statistics', () => {
    const model = constrained(stock(9), 'B <= 1', 'In <= 1', 'Out = 0');
    const [biomass] = reconstruct(model, { draws: DRAWS }).biomass;
    for (let rank = 1; rank <= 9; rank++)
      expectMoments(biomass, rank - 1, rank / 10, Math.sqrt((rank * (10 - rank)) / 1100));
  });

  it("with the last year's fluxes, which weigh on the last biomass", () => {
    // With one year, the intake has room in proportion to the biomass.
    const model = {
      ...constrained(stock(1, { Satiation: 2 }), 'B <= 1'),
      fluxes: [{ name: 'Meal', from: 'Sea', to: 'B', trophic: true }],
    };
    expectMoments(reconstruct(model, { draws: DRAWS }).biomass[0], 0, 2 / 3, Math.sqrt(1 / 18));
  });

  it('in a thin band, which is wider where its terms are larger', () => {
    const band = ['In >= B', 'In <= 1.00001 * B'];
    const model = constrained(stock(1), 'B <= 1', 'Out = 0', ...band);
    expectMoments(reconstruct(model, { draws: DRAWS }).biomass[0], 0, 2 / 3, Math.sqrt(1 / 18));
  });

  it('on an equality that three inequalities hide', () => {
    const model = constrained(stock(1), 'B <= 1', 'B <= In', 'In <= 2 * Out', '2 * Out <= B');
    const result = reconstruct(model, { draws: DRAWS });
    expect(result.diagnostics.dimensions).toBe(1);
    expectMoments(result.flows[1], 0, 1 / 4, 0.5 / Math.sqrt(12));
  });
});

describe('equalities take away dimensions', () => {
  it.each([
    [0, []],
    [12, ['Sprat_Boats = 2']],
    [12, ['Sprat_Boats <= 2', 'Sprat_Boats >= 2']],
    [12, ['Krill_Cod <= Sprat_Cod', '3 * Sprat_Cod <= 3 * Krill_Cod']],
    [24, ['Krill_Cod <= Sprat_Cod', 'Sprat_Cod <= 12 * Cod_Cod', '12 * Cod_Cod <= Krill_Cod']],
    [11, ['Krill_Sprat <= mean(Krill_Sprat)']],
    [11, ['DeltaSprat_Boats >= 0', 'Sprat_Boats[2012] <= Sprat_Boats[2001]']],
    [24, ['Krill_Cod + Cod_Cod <= Sprat_Cod', 'Sprat_Cod <= Krill_Cod']],
    [1, ['mean(Sprat_Boats) = 2', 'sum(Sprat_Boats) = 24']],
    [
      11,
      [
        'Krill_Sprat <= mean(Krill_Sprat)',
        'Sprat_Boats >= Cod_Cod',
        'Sprat_Boats <= 1.00001 * Cod_Cod',
      ],
    ],
  ])('%i for %j', (lost, texts) => {
    const model = constrained(FJORD, ...texts);
    const result = reconstruct(model, { draws: 200 });
    expect(result.diagnostics).toMatchObject({ dimensions: 75 - lost, isPoor: false });
    expectRowsKept(model, result);
  });

  it('all of them, if everything is fixed', () => {
    const result = reconstruct(constrained(stock(3), 'B[2001] = 1', 'In = 2', 'Out = 0.5'));
    expectClose(result.biomass[0].median, [1, 2.5, 4], 1e-12);
    expect(result.diagnostics).toMatchObject({ dimensions: 0, slowest: null, isPoor: false });
    expect(summariseReconstruction(result).warnings).toEqual([]);
  });
});

it("every draw keeps the fjord's equations, as written out by hand", () => {
  const result = reconstruct(FJORD, { draws: 100 });
  const names = 'Cod Sprat Krill_Cod Sprat_Cod Cod_Cod Cod_Boats Sprat_Boats'.split(' ');
  const histories = names.map((name) => historiesOf(result, name));
  const index = FJORD.series.find(({ name }) => name === 'SpratIndex').values;
  const meanOf = (values) => values.reduce((a, b) => a + b) / values.length;
  const meanIndex = meanOf(index.filter((value) => value !== null));
  for (let draw = 0; draw < 100; draw++) {
    const [cod, sprat, krill, fish, young, landed, boats] = histories.map((one) => one[draw]);
    for (let t = 0; t < 11; t++) {
      const food = 0.9 * (0.9 * krill[t] + 0.9 * fish[t] + 0.85 * young[t]);
      const gain = ((1 - Math.exp(-1.5)) / 1.5) * (food - young[t] - landed[t]);
      expectClose(cod[t + 1], Math.exp(-1.5) * cod[t] + gain, 1e-9);
      const intake = krill[t] + fish[t] + young[t];
      const departure = index[t] === null ? 1 : sprat[t] / meanOf(sprat) / (index[t] / meanIndex);
      const shares = [
        Math.abs(Math.log(cod[t + 1] / cod[t])) / 0.3,
        intake / (5 * cod[t]),
        young[t] / intake / 0.1,
        boats[t + 1] / boats[t] / 1.5,
        (boats[t] + landed[t]) / 6,
        Math.abs(Math.log(departure)) / Math.log(1.25),
      ];
      expect(Math.max(...shares)).toBeLessThan(1 + 1e-9);
    }
  }
});

it.each([1e-9, 1e3, 1e12])('the same model in units %s times as large has the same law', (unit) => {
  const inUnit = (size) =>
    constrained(
      stock(4, { OtherLosses: 1, Inertia: 0.4, RefugeBiomass: 0.2 * size }),
      `B <= ${3 * size}`,
      `In <= ${2 * size}`,
      'Out <= 0.5 * B',
      'Out[2002] >= In[2003]',
      'In[2003] >= Out[2002]',
    );
  const [plain, scaled] = [1, unit].map((size) => reconstruct(inUnit(size), { draws: DRAWS }));
  expect(scaled.diagnostics.dimensions).toBe(plain.diagnostics.dimensions);
  const [{ mean, sd }] = plain.biomass;
  expectClose(
    scaled.biomass[0].mean.map((value) => value / unit),
    mean,
    0,
    (6 * Math.max(...sd)) / Math.sqrt(DRAWS),
  );
});

describe('chains', () => {
  it('are at least four, from different points, and give the draws that were asked for', () => {
    const { chains, draws } = reconstruct(FJORD, { draws: 22 });
    expect([draws, ...chains.map((chain) => chain.draws)]).toEqual([22, 6, 6, 5, 5]);
    expect(new Set(chains.map(({ values }) => values[0])).size).toBe(4);
  });

  it('depend on the seed, and not on their order or their job', () => {
    const options = { draws: 40, seed: 7 };
    const backwards = [3, 2, 1, 0].map((k) => new ReconstructionJob(FJORD, options).task(k));
    const { chains } = reconstruct(FJORD, options);
    expect(backwards.toReversed()).toEqual(chains);
    expect(reconstruct(FJORD, { draws: 40, seed: 8 }).chains).not.toEqual(chains);
  });

  it('are thinned until their draws are nearly independent', () => {
    const { diagnostics } = reconstruct(FJORD);
    expect(diagnostics.leastEffectiveSize).toBeGreaterThan(600);
    expect(diagnostics.worstRhat).toBeLessThan(1.03);
  });

  it('that disagree give a warning first', () => {
    const job = new ReconstructionJob(FJORD, { draws: 200 });
    const chains = [0, 1, 2, 3].map((k) => job.task(k));
    for (let draw = 0; draw < 50; draw++) chains[0].values[draw] += 200;
    const result = job.finish(chains);
    expect(result.diagnostics.slowest).toEqual({ name: 'Krill', year: 2001 });
    const { warnings, verdict } = summariseReconstruction(result);
    expect(warnings).toEqual([expect.stringMatching(/^Do not rely on these bands: Krill in 2001/)]);
    expect(verdict[0].text).toBe(warnings[0]);
  });
});

it('refuses at once what is too large', () => {
  expect(() => reconstruct(stock(501))).toThrow('501 years, and the limit is 500');
  expect(() => reconstruct(FJORD, { draws: 1e6 })).toThrow('limit for this model is 757,575 draws');
  const fluxes = Array.from({ length: 200 }, (_, k) => ({ ...FJORD.fluxes[0], name: `F${k}` }));
  expect(() => reconstruct({ ...stock(400), fluxes })).toThrow('80,400 unknowns');
});

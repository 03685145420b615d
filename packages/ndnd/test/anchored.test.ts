import { calibrate, configure, exampleWeb, simulate, withTraits } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { expectClose, moments } from '../../../test/assertions.ts';
import { ALGAE, GRAZER, grazing, inUnit, runOf, webOf } from '../../../test/small-webs.ts';
import { anchored } from '../src/index.ts';
import { expectSameMoments, firstYears } from './moments.ts';

/** One prey, whose predators are so large and so slow that only availability binds. */
function onePrey(flows) {
  const predators = flows.map((flow, k) => [
    `P${k}`,
    { biomass: 1e4, losses: flow / 2e4, inertia: 0.5, assimilation: 0.5, satiation: 1 },
  ]);
  const eaten = flows.reduce((sum, flow) => sum + flow);
  return webOf(
    {
      Prey: { biomass: 1e4, losses: 1, import: 1e4 + eaten, inertia: 0.5 },
      ...Object.fromEntries(predators),
    },
    flows.map((flow, k) => ['Prey', `P${k}`, { flow }]),
  );
}

const withSpecies = (web, at, traits) =>
  withTraits(web, { species: (_, s) => (s === at ? traits : {}) });

describe('anchored', () => {
  it.each([
    [[3], 1, 1],
    [[1e-6, 0.01, 1, 5, 20], 1, 1],
    [[1, 2, 3], 0.5, 1],
    [[1, 2, 3], 1, 0.9],
  ])(
    'matches the closed form for flows %j, availability %d and B / B* = %d',
    (flows, availability, relative) => {
      const web = withSpecies(calibrate(onePrey(flows), configure(anchored)), 0, {
        biomass: 1e4 * relative,
      });
      const n = flows.length;
      expectSameMoments(
        moments(firstYears(web, 8000, anchored, { availability })).slice(n + 1),
        flows.map((flow) => {
          const mean = availability * relative * flow;
          return { mean, sd: mean * Math.sqrt(n / (n + 2)) };
        }),
      );
    },
  );

  it('starts at the reference state of a web that does not balance, and says so', () => {
    const simulation = simulate(grazing({ import: 8 }), configure(anchored), { years: 1 });
    const { biomass } = simulation.run();
    // Import feeds the losses of both: 8 = 1 × algae + 2 × grazer / 0.5.
    expectClose(biomass[0] + 4 * biomass[1], 8, 1e-9);
    expect(simulation.assumptions.join(' ')).toMatch(/does not balance as stated[^]*unpublished/);
  });

  it('holds a link with no reference flow at 0', () => {
    const web = webOf({ Algae: ALGAE, Kelp: { ...ALGAE, biomass: 30 }, Grazer: GRAZER }, [
      ['Algae', 'Grazer', { flow: 20 }],
      ['Kelp', 'Grazer', { flow: 0 }],
    ]);
    const { flows } = runOf(web, anchored, {}, { years: 20 });
    expect(new Set(flows.filter((_, at) => at % 2 === 1))).toEqual(new Set([0]));
    const forced = withTraits(web, { links: (_, link) => (link === 1 ? { minFlow: 1 } : {}) });
    expect(() => runOf(forced, anchored, {}, { years: 1 })).toThrow(
      'stays at 0, as it is in the reference state',
    );
  });

  it('leaves out a species that has no food, and says so', () => {
    const web = webOf({ Algae: ALGAE, Grazer: GRAZER, Stray: GRAZER }, [['Algae', 'Grazer']]);
    const simulation = simulate(web, configure(anchored), { years: 2 });
    expect([...simulation.run().biomass].filter((_, at) => at % 3 === 2)).toEqual([0, 0, 0]);
    expect(simulation.assumptions.join(' ')).toMatch(/starts at 0.*: Stray/);
  });

  const leastGrazer = (web, options) =>
    Math.min(...firstYears(web, 1500, anchored, options).map((row) => row[1])) / 5;

  it('lowers inertia to maxInertia, and names the species', () => {
    const web = grazing({}, { inertia: 3 });
    expectClose(
      [{}, { maxInertia: 0.2 }].map((options) => leastGrazer(web, options)),
      [0.5, Math.exp(-0.2)],
      0.01,
    );
    expect(simulate(web, configure(anchored)).assumptions).toContain(
      'Inertia is lowered to 0.693 (maxInertia) for Grazer.',
    );
  });

  it('widens inertia only by harvest above the stated one', () => {
    const web = calibrate(grazing({}, { losses: 1.5, harvest: 0.5 }), configure(anchored));
    expectClose(
      [0.1, 0.5, 0.8].map((harvest) => leastGrazer(withSpecies(web, 1, { harvest }), {})),
      [Math.exp(-0.3), Math.exp(-0.3), Math.exp(-0.6)],
      0.01,
    );
  });

  it('explains a prey that is not available enough', () => {
    expect(() => runOf(grazing(), anchored, { availability: 0.1 }, { years: 1 })).toThrow(
      /first year has no solution[^]*from Algae to its predators can average at most 0.2 times their reference \(availability\)/,
    );
  });

  it('gives evidence of mixing, and the range of each flow', () => {
    const { findings, flowRanges } = simulate(onePrey([1, 2]), configure(anchored)).inspect();
    expect(findings).toEqual([{ text: expect.stringMatching(/mixing time.*R̂ = 1\.0[01]/) }]);
    expectClose(flowRanges().flat(), [0, 3, 0, 6], 1e-9);
  });

  it.each([1e-12, 1e12])('gives the same results in a unit %d times as large', (factor) => {
    const [plain, scaled] = [1, factor].map(
      (unit) =>
        runOf(inUnit(exampleWeb('benguela'), unit), anchored, {}, { years: 10, noise: 0.2 })
          .biomass,
    );
    expectClose(
      scaled.map((amount) => amount / factor),
      plain,
      1e-6,
    );
  });
});

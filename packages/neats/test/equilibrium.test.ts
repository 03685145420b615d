import {
  balance,
  calibrate,
  configure,
  exampleWeb,
  flowTotals,
  forcingByRun,
  normal,
  randomStream,
  simulate,
  speciesNames,
  speciesTrait,
  statedConditions,
  withTraits,
} from '@foodweb/core';
import { conformanceSuite, feasibleWebs } from '@foodweb/core/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { competitionWeb } from '../../../examples/competition-web.js';
import { projection } from '../../../bench/projection.js';
import { expectClose } from '../../../test/assertions.ts';
import { grazing, inUnit, runOf, webOf } from '../../../test/small-webs.ts';
import { neats } from '../src/index.ts';

const model = configure(neats);
const solve = (web) => simulate(web, model, { years: 1 }).settle();

/** Calibrated webs without exports, with other costs and, unless `convex`, other competition. */
const perturbed = (shape, convex) =>
  fc.tuple(feasibleWebs(shape), fc.nat(), fc.constantFrom(0, 1)).map(([base, seed, keep]) => {
    const random = randomStream(seed, 'test');
    return withTraits(calibrate(base, model), {
      species: ({ traits }) => ({
        export: 0,
        ...(!convex &&
          'competition' in traits && {
            competition: keep * traits.competition * Math.exp(normal(random)),
          }),
      }),
      links: ({ traits }) => ({ cost: Math.abs(traits.cost + 0.2 * normal(random)) }),
    });
  });

describe('conforms', () => {
  it.each(conformanceSuite(model, { unique: true }))('$name', ({ check }) => check());
  it.each(
    conformanceSuite(model, {
      unique: true,
      webs: perturbed({ species: 15, orders: 6 }, true),
      trials: 50,
    }).slice(-1),
  )('$name, away from the reference', ({ check }) => check());
});

describe('on generated webs', () => {
  it('meets mass balance and complementarity, with any competition', () => {
    const check = (web) => {
      const { biomass, flows } = solve(web);
      const { assimilated, eaten } = flowTotals(web, flows);
      const traits = web.species.map((species) => species.traits);
      traits.forEach((one, s) =>
        expectClose(
          assimilated[s] + one.import,
          eaten[s] + (one.losses + one.harvest) * biomass[s],
          1e-8,
          1e-12 * one.biomass,
        ),
      );
      // Costs are positive, so no species is eaten down to zero, and every multiplier is 0.
      const breaches = web.links.filter(({ prey, predator, traits: { cost } }, link) => {
        const net =
          cost -
          traits[prey].accessibility * biomass[prey] +
          traits[predator].competition * traits[prey].digestibility * biomass[predator];
        return (
          (flows[link] > 0 ? Math.abs(net) : -net) >
          1e-8 * (cost + 2 * traits[prey].accessibility * biomass[prey])
        );
      });
      expect(breaches).toEqual([]);
    };
    fc.assert(
      fc.property(
        fc.oneof(
          perturbed({ species: 20, orders: 8 }, true),
          perturbed({ species: 20, orders: 8 }, false),
        ),
        check,
      ),
      { seed: 1, numRuns: 400 },
    );
  });

  it('agrees with the projection method', () => {
    const check = (web) =>
      expectClose(solve(web).biomass, projection(web, 1e-10).biomass, 1e-6, 1e-7);
    fc.assert(fc.property(perturbed({ species: 7, orders: 1 }, true), check), {
      seed: 1,
      numRuns: 30,
    });
  });

  it('stays at the reference state without noise', () => {
    const check = (web) =>
      expectClose(
        runOf(web, neats, {}, { years: 3 }).biomass.slice(-web.species.length),
        balance(web).biomass,
        1e-8,
      );
    fc.assert(fc.property(feasibleWebs({ orders: 8 }), check), { seed: 1 });
  });
});

describe('chile', () => {
  const chile = exampleWeb('chile');
  const lostAt = (factor) => {
    const web = withTraits(calibrate(chile, model), {
      links: ({ prey, traits }) =>
        chile.species[prey].traits.import > 0 ? { cost: traits.cost * factor } : {},
    });
    return speciesNames(chile).filter((_, s) => solve(web).biomass[s] === 0);
  };

  it('returns its table’s biomass, and does not promise that it is unique', () => {
    expectClose(solve(chile).biomass, speciesTrait(chile, 'biomass'), 1e-8);
    expect(simulate(chile, model, { years: 1 }).assumptions.join()).toContain('may not be unique');
  });

  it('shows the paper’s two shifts', () => {
    expect(lostAt(2)).toEqual(expect.arrayContaining(['Anchovy', 'Common sardine']));
    expect(lostAt(2)).not.toContain('Mesopelagics');
    expect(lostAt(0.5)).toContain('Mesopelagics');
    expect(lostAt(0.5)).not.toContain('Anchovy');
  });
});

it('leaves at most 8 predators without competition, 7.4 on average, and all 50 with a little', () => {
  const richness = (level, repeats) =>
    Array.from(
      { length: repeats },
      (_, k) =>
        solve(competitionWeb(level, k))
          .biomass.slice(8)
          .filter((amount) => amount > 0).length,
    );
  const without = richness(0, 200);
  expect(Math.max(...without)).toBe(8);
  expectClose(without.reduce((sum, count) => sum + count) / 200, 7.4, 0, 0.2);
  expect(new Set([...richness(0.02, 20), ...richness(0.1, 20)])).toEqual(new Set([50]));
});

describe('benguela', () => {
  const web = calibrate(exampleWeb('benguela'), model);
  const withImport = (rate) =>
    solve(withTraits(web, { species: (_, s) => (s === 0 ? { import: rate } : {}) }));

  it('keeps its biomass with extra import, and loses some with less', () => {
    expectClose(withImport(750).biomass, withImport(700).biomass, 1e-8);
    expect(withImport(750).flows.reduce((a, b) => a + b)).toBeGreaterThan(
      withImport(700).flows.reduce((a, b) => a + b),
    );
    expect(withImport(500).biomass[0]).toBeLessThan(0.99 * withImport(700).biomass[0]);
  });

  it('keeps near the reference flows when the import hardly changes', () => {
    expectClose(withImport(700.001).flows, withImport(700).flows, 1e-3);
  });

  it('gives the same results in any unit', () => {
    const [plain, scaled] = [1, 1e-12].map((unit) =>
      runOf(inUnit(exampleWeb('benguela'), unit), neats, {}, { years: 20, noise: 0.2 }),
    );
    expectClose(
      scaled.biomass.map((amount) => amount * 1e12),
      plain.biomass,
      1e-7,
    );
    expectClose(
      scaled.flows.map((flow) => flow * 1e12),
      plain.flows,
      1e-6,
    );
  });
});

it('eats a prey down to zero where the cost is negative', () => {
  const { biomass, flows } = solve(grazing({ accessibility: 1 }, { competition: 0 }, { cost: -1 }));
  expectClose([...biomass, ...flows], [0, 7.5, 30], 1e-9);
});

it('gives the range of flows that are not unique', () => {
  const [prey, predator] = [
    { biomass: 1, import: 3, losses: 1 },
    { biomass: 1, losses: 1, assimilation: 0.5 },
  ];
  const web = webOf({ A: prey, B: prey, X: predator, Y: predator }, [
    ['A', 'X'],
    ['A', 'Y'],
    ['B', 'X'],
    ['B', 'Y'],
  ]);
  expectClose(
    simulate(web, model, { years: 1 }).inspect().flowRanges().flat(),
    [0, 2, 0, 2, 0, 2, 0, 2],
    1e-9,
    1e-9,
  );
});

it.each([
  [() => grazing({}, { losses: 0 }), 'losses, which are 0 for Grazer'],
  [() => grazing({ accessibility: -1 }), '(Algae): accessibility must be'],
  [() => grazing({}, { competition: -1 }), '(Grazer): competition must be'],
  [() => grazing({}, { export: 100 }, { cost: 1 }), 'cannot supply the export of Grazer'],
])('names the species at fault: %#', (web, message) => {
  expect(() => solve(web())).toThrow(message);
});

it('follows a forcing that reuses its arrays', () => {
  const web = calibrate(exampleWeb('benguela'), model);
  const fresh = forcingByRun(web, { noise: 0.3 })(0);
  const buffers = statedConditions(web);
  const reusing = {
    nextChange: (time) => fresh.nextChange(time),
    at(time) {
      for (const [term, rates] of Object.entries(buffers)) rates.set(fresh.at(time)[term]);
      return buffers;
    },
  };
  const runUnder = (forcing) =>
    neats.prepare(web, {}).run({ years: 8, step: 1, forcing, random: randomStream(1, 'test') });
  expect(runUnder(reusing)).toEqual(runUnder(fresh));
});

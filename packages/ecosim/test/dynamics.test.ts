import {
  calibrate,
  configure,
  randomStream,
  rowOf,
  simulate,
  speciesTrait,
  withTraits,
} from '@foodweb/core';
import { conformanceSuite } from '@foodweb/core/testing';
import { Workspace } from '@foodweb/numerics/ode';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { grazing, runOf, webOf } from '../../../test/small-webs.ts';
import { fit, keystone, summariseFit, sweep } from '../../analysis/src/index.ts';
import { Equations } from '../src/equations.ts';
import { ecosim } from '../src/index.ts';
import { parametersOf } from '../src/parameters.ts';
import { bay, ecopathWebs } from './webs.ts';

const forcing = (species, trait, value) => ({ changes: [{ time: 0, species, trait, value }] });
const fishedHard = { years: 10, schedule: forcing('Fish', 'harvest', 0.6) };

it.each(conformanceSuite(configure(ecosim), { webs: ecopathWebs, unique: true, trials: 10 }))(
  'conforms: $name',
  ({ check }) => check(),
);

it('starts steady, with the stated flows, whatever its options are', () => {
  const check = (web, vulnerability, handling) => {
    const run = runOf(web, ecosim, { vulnerability, handling }, { years: 100, step: 100 });
    expect(rowOf(run.biomass, web.species.length, 1)).toEqual(speciesTrait(web, 'biomass'));
    expectClose(
      run.flows,
      web.links.map(({ traits }) => traits.flow),
      1e-12,
    );
  };
  const limits = fc.constantFrom(1.01, 2, 1000);
  fc.assert(fc.property(ecopathWebs, limits, limits, check), { seed: 1, numRuns: 30 });
});

it('has a Jacobian that matches finite differences', () => {
  const check = (uncalibrated, handling, seed) => {
    const model = configure(ecosim, { handling });
    const random = randomStream(seed, 'test');
    const web = withTraits(calibrate(uncalibrated, model), {
      species: ({ traits }) => ({ production: traits.production * (0.5 + random()) }),
    });
    const workspace = new Workspace(new ArrayBuffer(1e5));
    const equations = new Equations(workspace, web, parametersOf(web, model.options));
    const state = speciesTrait(web, 'biomass').map((amount) => amount * (0.5 + random()));
    const matrix = new Float64Array(state.length ** 2);
    equations.jacobian(state, matrix);
    state.forEach((amount, j) => {
      const [up, down] = [1 + 1e-5, 1 - 1e-5].map((factor) => {
        const change = new Float64Array(state.length);
        equations.derivative(state.with(j, amount * factor), change);
        return change;
      });
      const column = up.map((_, i) => matrix[i * state.length + j] * amount);
      expectClose(
        column,
        up.map((rate, i) => (rate - down[i]) / 2e-5),
        1e-6,
        1e-6,
      );
    });
  };
  fc.assert(fc.property(ecopathWebs, fc.constantFrom(2, 1000), fc.nat(), check), {
    seed: 1,
    numRuns: 40,
  });
});

describe('under a changed import', () => {
  const settled = (web, schedule) =>
    runOf(web, ecosim, {}, { years: 100, step: 100, schedule }).biomass.slice(web.species.length);

  it('a producer settles at x = 2·factor − 1, and its detritus follows', () => {
    const web = webOf({
      Algae: { biomass: 2, production: 3, import: 6, detritusFate: '1=1' },
      Mud: { biomass: 5, detritusPool: 1 },
    });
    expectClose(settled(web, forcing('Algae', 'import', 9)), [4, 10], 1e-5);
  });

  it('a group that feeds outside settles at x = V·factor − V + 1', () => {
    const web = webOf({
      Seal: { biomass: 1, production: 2, importedFood: 10, import: 8, vulnerability: 5 },
    });
    expectClose(settled(web, forcing('Seal', 'import', 12)), [3.5], 1e-5);
  });

  it('a group that states no import gains it as biomass', () => {
    // 2x / (1 + x) + 5/3 = x has the root 3.189…
    const web = webOf({ Algae: { biomass: 1, production: 3 } });
    expectClose(settled(web, forcing('Algae', 'import', 5)), [(8 + Math.sqrt(124)) / 6], 1e-5);
  });

  it('a pool is unmoved, and the user is told so', () => {
    const web = bay({ Mud: { import: 100 } });
    const warnings = (settings) => {
      const simulation = simulate(web, configure(ecosim), { years: 3, ...settings });
      return simulation.audit(0, simulation.run()).filter(({ warning }) => warning);
    };
    const schedule = forcing('Mud', 'import', 7);
    expect(settled(web, schedule)).toEqual(speciesTrait(web, 'biomass'));
    expect(warnings({ schedule })[0].text).toContain('import of Mud has no effect');
    expect(warnings({ noise: 0.2 })).toEqual([]);
  });
});

describe('vulnerability', () => {
  const run = (web, vulnerability) => runOf(web, ecosim, { vulnerability }, fishedHard).biomass;

  it('of a link overrides its predator’s, which overrides the option', () => {
    const stated = { Grazer: { vulnerability: 9 }, Fish: { vulnerability: 9 } };
    expect(run(bay(), 9)).not.toEqual(run(bay(), 2));
    expect(run(bay(stated), 2)).toEqual(run(bay(), 9));
    expect(run(bay({ Fish: { vulnerability: 3 } }, { Fish: { vulnerability: 9 } }), 9)).toEqual(
      run(bay(), 9),
    );
  });

  it('is freed for each observed consumer, within the bounds of the hindcast', () => {
    const free = ecosim.freeTraits(
      bay({ Fish: { vulnerability: 3 } }),
      [0, 2, 3],
      configure(ecosim).options,
    );
    expect(free).toEqual([
      {
        name: 'vulnerability',
        species: 2,
        start: 3,
        lower: 1.01,
        upper: 1000,
        scale: 'log',
        origin: 1,
        penalty: 0.25,
      },
    ]);
  });

  it('is freed for the whole diet where links state their own, as in EwE’s files', () => {
    const web = bay({}, { Grazer: { vulnerability: 5 } });
    const [{ name, start }] = ecosim.freeTraits(web, [1], configure(ecosim).options);
    expectClose(start, 1 + 4 ** 0.9, 1e-12);
    expect(name).toBe('vulnerability');
  });

  it('moves the result smoothly, so that finite differences of any size agree', () => {
    const settings = { years: 25, schedule: forcing('Fish', 'catch', 1.9) };
    const at = (shift) =>
      runOf(bay({ Fish: { vulnerability: 2 + shift } }), ecosim, {}, settings).biomass.at(-2);
    const slopes = [1e-4, 1e-6, 1e-8].map((shift) => (at(shift) - at(0)) / shift);
    expect(Math.abs(slopes[0])).toBeGreaterThan(0.1);
    expectClose(
      slopes,
      slopes.map(() => slopes[1]),
      1e-3,
    );
  });
});

it('follows a forced catch, and sends its discards to the detritus', () => {
  const web = webOf({
    Kelp: { biomass: 4, production: 1, harvest: 1, discards: 0.5, discardFate: '1=1' },
    Mud: { biomass: 1, detritusPool: 1 },
  });
  const { biomass, catches } = runOf(
    web,
    ecosim,
    {},
    { years: 200, schedule: forcing('Kelp', 'catch', 3) },
  );
  // Production, 4·2x / (1 + x), equals the catch at x = 0.6, which is unstable. Above it, the kelp grows.
  expect(biomass.at(-2)).toBeGreaterThan(100);
  expectClose(biomass.at(-1), (0.5 * catches.at(-2)) / 2, 1e-2);
  expectClose(catches.at(-2), 3, 1e-2);
});

describe('experiments', () => {
  it('calibrate once, so that a sweep of harvest ends where the same forcing does', () => {
    const target = { trait: 'harvest', species: ['Fish'] };
    const { points } = sweep(bay(), configure(ecosim), { target, values: [1, 2] });
    const forced = runOf(bay(), ecosim, {}, { ...fishedHard, years: 300 }).biomass.slice(-4);
    expectClose(points[0].biomass, [20, 10, 5, 100], 1e-9);
    expectClose(points[1].biomass, forced, 1e-5);
    expect(forced[2]).toBeLessThan(4);
  });

  it('can jitter every trait', () => {
    const web = bay({ Fish: { vulnerability: 1.05, discards: 0.99 } });
    const { jitter } = sweep(web, configure(ecosim), { jitter: { spread: 0.1, webs: 10 } });
    expect(jitter.unsolved).toBe(0);
  });

  it('warn that the steady start says nothing about the vulnerability', () => {
    const warnings = (settings) =>
      summariseFit(
        fit([bay()], configure(ecosim), { screen: 2, starts: 1, evaluations: 3, ...settings }),
      ).warnings;
    expect(warnings({})).toEqual([expect.stringContaining('the best ones mean nothing')]);
    expect(warnings(fishedHard)).toEqual([]);
  });

  it('favour each group, detritus too', () => {
    const { effects } = keystone(bay(), configure(ecosim));
    expect(effects.map((row, s) => row[s] > 0)).toEqual([true, true, true, true]);
  });
});

describe('errors', () => {
  const without = (name, trait) => {
    const web = bay();
    const species = web.species.map((one) => {
      const { [trait]: _, ...rest } = one.traits;
      return one.name === name ? { ...one, traits: rest } : one;
    });
    return { ...web, species };
  };

  it.each([
    [bay({ Fish: { vulnerability: 1 } }), /Fish: vulnerability must be a number above 1/],
    [bay({}, { Fish: { vulnerability: 0.5 } }), /Grazer → Fish: vulnerability must be/],
    [without('Fish', 'production'), /needs production for Fish\.$/],
    [without('Algae', 'production'), /Algae: it has no production \(P\/B\)/],
    [bay({ Fish: { harvest: 1.5 } }), /Fish loses 7\.5 a year .* produces only 5/],
    [bay({ Mud: { biomass: 0 } }), /Mud has flows, but no biomass/],
    [grazing({}, {}, { flow: 20 }), /convert the Ecopath files again/],
  ])('name the cause: %#', (web, message) => {
    expect(() => simulate(web, configure(ecosim))).toThrow(message);
  });

  it('refuse an option of 1 or less', () => {
    expect(() => configure(ecosim, { vulnerability: 1 })).toThrow('vulnerability');
    expect(() => configure(ecosim, { handling: 0.5 })).toThrow('handling');
  });
});

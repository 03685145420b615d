import {
  calibrate,
  configure,
  forcingByRun,
  normal,
  randomStream,
  simulate,
  statedConditions,
  withTraits,
} from '@foodweb/core';
import { feasibleWeb, feasibleWebs } from '@foodweb/core/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { neats } from '../src/index.ts';
import { ActiveSet } from '../src/solver/active-set/active-set.ts';
import { pricePerBiomass } from '../src/solver/active-set/prices.ts';
import { lessProduct } from '../src/solver/flows/less-product.ts';
import { nearestFlowsByNewton } from '../src/solver/flows/newton.ts';
import { TiedFlows } from '../src/solver/flows/tied-flows.ts';
import { solveByLemke } from '../src/solver/lemke/attempts.ts';
import { residual } from '../src/solver/residual.ts';
import { EquilibriumSolver } from '../src/solver/solver.ts';

const model = configure(neats);

/** A calibrated web without exports. With `jitter` its costs are no longer tied, and some are negative. */
function webAndConditions(base, seed, noise, jitter) {
  const random = randomStream(seed, 'test');
  const web = withTraits(calibrate(base, model), {
    species: () => ({ export: 0 }),
    links: ({ traits }) => ({ cost: traits.cost + jitter * normal(random) }),
  });
  const noisy = forcingByRun(web, { noise, seed })(0).at(0);
  const harvest = noisy.harvest.map((rate) => (random() < 0.2 ? 2 * random() : rate));
  const imports = noisy.import.map((rate) => (random() < 0.1 ? 0 : rate));
  return { web, conditions: { ...noisy, import: imports, harvest } };
}

const cases = fc
  .tuple(
    feasibleWebs({ species: 15, orders: 6 }),
    fc.nat(),
    fc.constantFrom(0.01, 0.2, 1.5),
    fc.constantFrom(0, 0, 0.3),
  )
  .map((parts) => webAndConditions(...parts));

const zerosOf = (values) => [...values.keys()].filter((k) => values[k] === 0);

it('finds what Lemke’s method and the simplex method find, zeros included, without their help', () => {
  const check = ({ web, conditions }) => {
    const solver = new EquilibriumSolver(web);
    const problem = solver.problemUnder(conditions);
    const vertex = solveByLemke(web, problem);
    const stated = solver.problemUnder(statedConditions(web));
    const slopes = pricePerBiomass(problem, web.species.length);
    const alone = new ActiveSet(slopes, stated, solver.solveStated()).solve(problem);
    expect(residual(problem, alone)).toBeLessThan(1e-10);

    const { biomass, flows } = solver.solveFromStated(problem);
    expectClose(biomass, vertex.biomass, 1e-8);
    expect(zerosOf(biomass)).toEqual(zerosOf(vertex.biomass));
    expectClose(flows, new TiedFlows(web, problem, vertex).nearestToUsual(), 1e-6);
  };
  fc.assert(fc.property(cases, check), { seed: 1, numRuns: 150 });
});

it('gives a run the same bits, whatever was run before it', () => {
  const web = feasibleWeb(1, { species: 20, density: 0.4, orders: 4 });
  const fresh = () => simulate(web, model, { years: 10, noise: 0.1 });
  const used = fresh();
  used.run(0);
  used.run(5);
  expect(used.run(2)).toEqual(fresh().run(2));
});

// Two prey and two predators. Each prey loses 2, and each predator gains 1 from them.
const square = {
  prey: Int32Array.of(0, 0, 1, 1),
  predator: Int32Array.of(2, 3, 2, 3),
  efficiency: Float64Array.of(0.5, 0.5, 0.5, 0.5),
  usual: Float64Array.of(1, 0.25, 0.25, 1),
  net: Float64Array.of(-2, -2, 1, 1),
};

it('gives the closed form of the nearest flows', () => {
  // With flows x, 2 − x, 2 − x and x, the least is where 1/(2 − x) − 1/x = 3.
  const x = (2 + Math.sqrt(10)) / 3;
  expectClose(nearestFlowsByNewton(square), [x, 2 - x, 2 - x, x], 1e-13);
});

it('leaves it to the simplex method where a flow has to be 0', () => {
  expect(nearestFlowsByNewton({ ...square, net: Float64Array.of(-4, 0, 1, 1) })).toBeUndefined();
});

it('keeps the digits that a product rounds away', () => {
  expect(lessProduct(1, 1 + 2 ** -30, 1 - 2 ** -30)).toBe(2 ** -60);
});

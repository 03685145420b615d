import fc from 'fast-check';
import solver from 'javascript-lp-solver';
import { expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { moveToCentre } from '../src/simplex/centre.ts';
import { findInterior } from '../src/simplex/interior.ts';
import { minimise } from '../src/simplex/minimise.ts';
import { Polytope } from '../src/simplex/polytope.ts';

const small = fc.integer({ min: -3, max: 3 });
const problems = fc.record({
  rows: fc.array(
    fc.record({ weights: fc.array(small, { minLength: 4, maxLength: 4 }), most: small }),
    { minLength: 1, maxLength: 6 },
  ),
  cost: fc.array(small, { minLength: 4, maxLength: 4 }),
});

it('agrees with javascript-lp-solver on small, degenerate programmes', () => {
  const check = ({ rows, cost }) => {
    const polytope = new Polytope(
      4,
      rows.map(({ weights }) => weights.map((weight, variable) => ({ variable, weight }))),
    );
    polytope.upper.set([2, 2, 2, 2, ...rows.map(({ most }) => most)]);
    polytope.lower.fill(-Infinity, 4);
    const oracle = solver.Solve({
      optimize: 'cost',
      opType: 'min',
      constraints: Object.fromEntries([
        ...rows.map(({ most }, r) => [`r${r}`, { max: most }]),
        ...cost.map((_, k) => [`x${k}`, { max: 2 }]),
      ]),
      variables: Object.fromEntries(
        cost.map((price, k) => [
          `v${k}`,
          {
            cost: price,
            [`x${k}`]: 1,
            ...Object.fromEntries(rows.map(({ weights }, r) => [`r${r}`, weights[k]])),
          },
        ]),
      ),
    });
    const feasible = findInterior(polytope) === undefined;
    expect(feasible).toBe(oracle.feasible);
    if (feasible)
      expectClose(
        minimise(polytope, Float64Array.from([...cost, ...rows.map(() => 0)])),
        oracle.result,
        1e-7,
        1e-7,
      );
  };
  fc.assert(fc.property(problems, check), { seed: 1, numRuns: 1000 });
});

it('fixes the variables of a flat polytope, and centres the rest', () => {
  const polytope = new Polytope(
    4,
    [
      [0, 1],
      [2, 3],
    ].map((pair) => pair.map((variable) => ({ variable, weight: 1 }))),
  );
  polytope.lower.fill(-Infinity, 4);
  polytope.upper.set([0, 3], 4);
  expect(findInterior(polytope)).toBeUndefined();
  moveToCentre(polytope);
  expectClose(polytope.value.slice(0, 4), [0, 0, 1, 1], 1e-9);
});

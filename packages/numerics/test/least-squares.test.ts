import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { BoundedLeastSquares } from '../src/optimise/index.ts';

const search = (predict, start, lower, upper) =>
  new BoundedLeastSquares({
    predict: (point) => {
      const values = predict(point);
      return values && Float64Array.from(values);
    },
    start: Float64Array.from(start),
    lower: Float64Array.from(lower),
    upper: Float64Array.from(upper),
  });

describe('bounded least squares', () => {
  it("finds the least of Rosenbrock's valley", () => {
    const valley = search(([x, y]) => [10 * (y - x * x), x], [-1.2, 1], [-2, -2], [2, 2]);
    expectClose([...valley.fit(Float64Array.of(0, 1)).point], [1, 1], 1e-6);
  });

  it('gives the straight line of the normal equations', () => {
    const line = search(([a, b]) => [0, 1, 2].map((x) => a + b * x), [0, 0], [-9, -9], [9, 9]);
    const { point, sumOfSquares, converged } = line.fit(Float64Array.of(1, 2, 4));
    expectClose([...point, sumOfSquares], [5 / 6, 1.5, 1 / 6], 1e-3);
    expect(converged).toBe(true);
  });

  it('stops at the bound that is nearest to an answer outside, and never asks beyond it', () => {
    const value = fc.double({ min: -3, max: 3, noNaN: true });
    fc.assert(
      fc.property(value, value, (a, b) => {
        const identity = (point) => {
          expect(point.every((x) => Math.abs(x) <= 1)).toBe(true);
          return point;
        };
        const { sumOfSquares } = search(identity, [0, 1], [-1, -1], [1, 1]).fit(
          Float64Array.of(a, b),
        );
        const least = [a, b].reduce((sum, x) => sum + Math.max(0, Math.abs(x) - 1) ** 2, 0);
        expect(sumOfSquares).toBeLessThanOrEqual(least * (1 + 1e-4) + 1e-12);
      }),
      { seed: 1 },
    );
  });

  it('keeps out of where there are no values, and has no fit if the start has none', () => {
    const cliff = ([x]) => (x > 0.5 ? undefined : [x]);
    const { point } = search(cliff, [0], [-1], [1]).fit(Float64Array.of(1));
    expect(point[0]).toBeGreaterThan(0.49);
    expect(point[0]).toBeLessThanOrEqual(0.5);
    expect(search(cliff, [1], [-1], [1]).fit(Float64Array.of(1))).toBeUndefined();
  });
});

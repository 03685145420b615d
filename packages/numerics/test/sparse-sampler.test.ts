import { describe, expect, it } from 'vitest';
import { moments } from '../../../test/assertions.ts';
import { randomStream } from '../../core/src/index.ts';
import { Sampler, SparseSampler } from '../src/sampler/index.ts';
import { Polytope } from '../src/simplex/index.ts';

const SCALES = [1, 1, 0.3, 1e-2, 1e-3, 1e-6];
const sumOf = (weights) =>
  weights.flatMap((weight, variable) => (weight === 0 ? [] : [{ variable, weight }]));
const SUMS = [
  sumOf([1, 1, 1, 1, 1, 1]),
  sumOf([1, -1, 0.5, 2, 0, 3]),
  sumOf(SCALES.map((scale) => 1 / scale)),
];

/** A box of very unequal sides, cut by a slab of the given thickness and by two other sums. */
function settled(Kind, thickness, least = 0.8) {
  const polytope = new Polytope(SCALES.length, SUMS);
  polytope.lower.set([least, -0.1, 0], SCALES.length);
  polytope.upper.set([...SCALES, least + thickness, 0.2, 2.5]);
  const sampler = new Kind(polytope);
  const conflict = sampler.settle(polytope.upper.map((most, k) => most - polytope.lower[k]));
  return { sampler, polytope, conflict };
}

function draws(Kind, thickness) {
  const { sampler, polytope } = settled(Kind, thickness);
  const random = randomStream(1, Kind.name);
  return Array.from({ length: 5000 }, () => {
    sampler.walk(20, random);
    return [...polytope.value];
  });
}

describe.each([0.3, 1e-2, 1e-3, 1e-4, 1e-7, 0])('in a slab %d thick', (thickness) => {
  it('the tableau is rough unless the slab is thin', () => {
    expect(settled(SparseSampler, thickness).polytope.tableau.isRough).toBe(thickness >= 1e-2);
  });

  it('every sum is exact', () => {
    const errors = draws(SparseSampler, thickness).flatMap((point) =>
      SUMS.map((sum, row) =>
        Math.abs(
          sum.reduce(
            (gap, { variable, weight }) => gap - weight * point[variable],
            point[SCALES.length + row],
          ),
        ),
      ),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-11);
  });

  it('the draws have the law of the exact sampler', () => {
    const [sparse, exact] = [SparseSampler, Sampler].map((Kind) => moments(draws(Kind, thickness)));
    for (const k of SCALES.keys()) {
      expect(Math.abs(sparse[k].mean - exact[k].mean)).toBeLessThan(
        4 * Math.SQRT2 * exact[k].meanError,
      );
      expect(Math.abs(sparse[k].sd - exact[k].sd)).toBeLessThan(4 * Math.SQRT2 * exact[k].sdError);
    }
  });
});

it('a conflict comes from the exact tableau', () => {
  const { conflict, polytope } = settled(SparseSampler, 0.1, 3);
  expect(polytope.tableau.isRough).toBe(false);
  expect(conflict.shortfall).toBeGreaterThan(0);
});

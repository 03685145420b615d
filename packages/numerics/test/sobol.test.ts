import { expect, it } from 'vitest';
import { sobolSequence } from '../src/sobol/index.ts';

it('puts one point in each slice of every axis, and of the first plane', () => {
  const pointAt = sobolSequence(20, () => 0.3711);
  const points = Array.from({ length: 256 }, (_, k) => pointAt(k));
  expect(
    points[0].map((_, axis) => new Set(points.map((point) => Math.floor(256 * point[axis]))).size),
  ).toEqual(points[0].map(() => 256));
  expect(new Set(points.map(([x, y]) => `${Math.floor(16 * x)} ${Math.floor(16 * y)}`)).size).toBe(
    256,
  );
});

import { expect } from 'vitest';

/** Each number is within a relative tolerance of its twin, or within `floor` of it. */
export function expectClose(actual, wanted, tolerance, floor = 0) {
  const [got, want] = [actual, wanted].map((values) =>
    typeof values === 'number' ? [values] : Array.from(values),
  );
  expect(got).toHaveLength(want.length);
  const misses = want.flatMap((value, k) =>
    Math.abs(got[k] - value) <= tolerance * Math.abs(value) + floor
      ? []
      : [{ k, got: got[k], want: value }],
  );
  expect(misses.slice(0, 3)).toEqual([]);
}

/** The mean and sd of each column of some rows, with their standard errors. */
export function moments(rows) {
  return Array.from(rows[0], (_, k) => {
    const mean = rows.reduce((sum, row) => sum + row[k], 0) / rows.length;
    const power = (order) =>
      rows.reduce((sum, row) => sum + (row[k] - mean) ** order, 0) / rows.length;
    const [variance, fourth] = [power(2), power(4)];
    const sd = Math.sqrt(variance);
    return {
      mean,
      sd,
      meanError: sd / Math.sqrt(rows.length),
      sdError: Math.sqrt((fourth - variance ** 2) / rows.length) / (2 * sd),
    };
  });
}

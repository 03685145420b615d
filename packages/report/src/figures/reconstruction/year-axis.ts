import type * as Plot from '@observablehq/plot';

const MOST_TICKS = 5;

/** Calendar years, with ticks only at whole ones. */
export function yearAxis(years: readonly number[]): Plot.ScaleOptions {
  const step = [1, 2, 5, 10, 20, 50].find((one) => years.length <= MOST_TICKS * one) ?? 100;
  return {
    label: 'Year',
    domain: [years[0], years[years.length - 1]],
    ticks: years.filter((year) => year % step === 0),
    tickFormat: String,
  };
}

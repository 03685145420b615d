import { type FoodWeb, formatNumber } from '@foodweb/core';
import type * as Plot from '@observablehq/plot';
import { shortenEnds } from './shorten.ts';

export function shortNumber(value: unknown): string {
  if (typeof value !== 'number') return String(value);
  return Math.abs(value) >= 1e5
    ? value
        .toExponential()
        .replace(/(\.\d\d)\d*/, '$1')
        .replace('e+', 'e')
    : formatNumber(value, 4);
}

/** A log scale over the positive values, with a few round ticks however narrow or wide their range. */
export function logAxis(values: readonly number[], label: string): Plot.ScaleOptions {
  const positive = values.filter((value) => value > 0 && value < Infinity);
  const low = positive.reduce((a, b) => Math.min(a, b), positive.at(0) ?? 1) / 1.1;
  const high = positive.reduce((a, b) => Math.max(a, b), positive.at(0) ?? 1) * 1.1;
  const first = Math.floor(Math.log10(low));
  const decades = Array.from(
    { length: Math.ceil(Math.log10(high)) - first + 1 },
    (_, k) => first + k,
  );
  const within = (steps: readonly number[]): number[] =>
    decades
      .flatMap((power) => steps.map((step) => Number(`${step}e${power}`)))
      .filter((tick) => tick >= low && tick <= high);
  const fine = Array.from({ length: 90 }, (_, k) => (10 + k) / 10);
  const ticks =
    [[1], [1, 3], [1, 2, 5], [1, 1.5, 2, 3, 5, 7], [1, 2, 3, 4, 5, 6, 7, 8, 9], fine]
      .map(within)
      .find(({ length }) => length >= 3) ?? within(fine);
  const hasLongLabels = ticks.some((tick) => shortNumber(tick).length > 5);
  const stride = Math.ceil(ticks.length / (hasLongLabels ? 4 : 5));
  return {
    type: 'log',
    domain: [low, high],
    ticks: ticks.filter((_, k) => k % stride === 0),
    label,
  };
}

/** The options of a panel with a row for each name. */
export function rowsOf(
  names: readonly string[],
  rowHeight: number = 16,
): Pick<Plot.PlotOptions, 'height' | 'marginLeft' | 'y'> {
  const LONGEST = 32;
  const longest = Math.min(LONGEST, Math.max(...names.map(({ length }) => length)));
  return {
    height: 60 + rowHeight * names.length,
    marginLeft: 12 + 5.8 * longest,
    y: {
      domain: [...names],
      ticks: [...names],
      tickSize: 0,
      tickFormat: (name: string) => shortenEnds(name, LONGEST),
    },
  };
}

/** "Biomass (t/km²)", for a quantity in the web's unit of biomass. */
export function withUnit(quantity: string, web: Pick<FoodWeb, 'biomassUnit'> | undefined): string {
  return `${quantity} (${web?.biomassUnit ?? 'unit of the web'})`;
}

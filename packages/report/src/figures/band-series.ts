import type { Band } from '@foodweb/analysis/internal';

/** The 2.5% points, medians and 97.5% points of some bands, each as a series to plot. */
export function bandSeries(bands: readonly Band[]): Record<'lower' | 'median' | 'upper', number[]> {
  return {
    lower: bands.map(([lower]) => lower),
    median: bands.map(([, median]) => median),
    upper: bands.map(([, , upper]) => upper),
  };
}

import { mean, median, orNull, quantiles, standardDeviation } from '../statistics.ts';
import type { BaselineResult } from './result.ts';

/** How one pattern varies among the null's runs. NaN where they lack it. */
export interface NullScale {
  readonly median: number;
  readonly sd: number;
  /** The 2.5% and 97.5% points. */
  readonly lower: number;
  readonly upper: number;
}

export function nullScales(vectors: readonly Float64Array[]): NullScale[] {
  return Array.from(vectors[0], (_, k) => {
    const values = vectors.map((vector) => vector[k]);
    const [lower, middle, upper] = quantiles(values, [0.025, 0.5, 0.975]);
    return { median: middle, sd: standardDeviation(values), lower, upper };
  });
}

/** In standard deviations of the null. NaN if the pattern is missing, or never varies in the null. */
export function standardised(value: number, scale: NullScale): number {
  return scale.sd > 1e-12 * Math.abs(scale.median) ? (value - scale.median) / scale.sd : NaN;
}

/** How far a model's runs are from the null. Unlike p, this has no floor. */
export function distanceFrom(
  scales: readonly NullScale[],
  vectors: readonly Float64Array[],
): Pick<BaselineResult, 'distance' | 'outsideShare'> {
  const distances = vectors.map((vector) =>
    Math.sqrt(mean(vector.map((value, k) => standardised(value, scales[k]) ** 2))),
  );
  const outside = vectors.map((vector) =>
    mean(vector.map((value, k) => Number(isOutside(value, scales[k])))),
  );
  return { distance: orNull(median(distances)), outsideShare: mean(outside) };
}

/** A pattern that only one side has, as after an extinction, is outside. */
function isOutside(value: number, { lower, upper }: NullScale): boolean {
  if (Number.isNaN(value) || Number.isNaN(lower))
    return Number.isNaN(value) !== Number.isNaN(lower);
  const rounding = 1e-12 * Math.abs(value);
  return value < lower - rounding || value > upper + rounding;
}

// NaN marks a gap in a series, or a statistic that is undefined. It never reaches a result.

/** A series that varies by less than this share of its size is constant but for rounding. */
const CONSTANT = 1e-9;

export function present(values: ArrayLike<number>): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let k = 0; k < values.length; k++) if (!Number.isNaN(values[k])) kept[count++] = values[k];
  return count === kept.length ? kept : kept.subarray(0, count);
}

export function mean(values: ArrayLike<number>): number {
  let [sum, count] = [0, 0];
  for (let k = 0; k < values.length; k++) {
    if (Number.isNaN(values[k])) continue;
    sum += values[k];
    count++;
  }
  return sum / count;
}

/** With n − 1. */
export function standardDeviation(values: ArrayLike<number>): number {
  const kept = present(values);
  const centre = mean(kept);
  return kept.length < 2
    ? NaN
    : Math.sqrt(kept.reduce((sum, value) => sum + (value - centre) ** 2, 0) / (kept.length - 1));
}

export function standardError(values: ArrayLike<number>): number {
  return standardDeviation(values) / Math.sqrt(values.length);
}

/** R's type 7, ignoring gaps. */
export function quantiles(values: ArrayLike<number>, shares: readonly number[]): number[] {
  const sorted = present(values).sort();
  return shares.map((share) => {
    const position = share * (sorted.length - 1);
    const below = sorted[Math.floor(position)];
    return sorted.length === 0
      ? NaN
      : below + (position % 1) * (sorted[Math.ceil(position)] - below);
  });
}

export function median(values: ArrayLike<number>): number {
  return quantiles(values, [0.5])[0];
}

/** Deviations from the mean, as shares of the largest value. Undefined if the series is constant. */
export function deviations(values: Float64Array): Float64Array | undefined {
  let [least, most] = [Infinity, -Infinity];
  for (let k = 0; k < values.length; k++) {
    if (values[k] < least) least = values[k];
    if (values[k] > most) most = values[k];
  }
  const size = Math.max(Math.abs(least), Math.abs(most));
  if (!(most - least > CONSTANT * size)) return undefined;
  const centre = mean(values);
  const result = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) result[k] = (values[k] - centre) / size;
  return result;
}

/** Pearson's, over the years that both series have. */
export function correlation(a: Float64Array, b: Float64Array): number {
  const gappy = a.includes(NaN) || b.includes(NaN);
  const both = (_: number, k: number): boolean => !Number.isNaN(a[k] + b[k]);
  return correlationOfDeviations(
    deviations(gappy ? a.filter(both) : a),
    deviations(gappy ? b.filter(both) : b),
  );
}

export function correlationOfDeviations(
  x: Float64Array | undefined,
  y: Float64Array | undefined,
): number {
  if (x === undefined || y === undefined || x.length < 3) return NaN;
  let [xy, xx, yy] = [0, 0, 0];
  for (let k = 0; k < x.length; k++) {
    xy += x[k] * y[k];
    xx += x[k] * x[k];
    yy += y[k] * y[k];
  }
  return xy / Math.sqrt(xx * yy);
}

/** A number for a result, where null says "undefined". */
export function orNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** The chance of at least `successes` in `trials`, when all share one chance that is Beta(a, b). */
export function betaBinomialTail(successes: number, trials: number, a: number, b: number): number {
  let [below, logTerm] = [0, 0];
  for (let k = 0; k < trials; k++) logTerm += Math.log((b + k) / (a + b + k));
  for (let k = 0; k < successes; k++) {
    below += Math.exp(logTerm);
    logTerm += Math.log(((trials - k) * (a + k)) / ((k + 1) * (b + trials - k - 1)));
  }
  return Math.max(0, 1 - below);
}

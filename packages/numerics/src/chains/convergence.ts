export interface Convergence {
  /** How many independent draws would give the mean as precisely. At most the number of draws. */
  readonly effectiveSize: number;
  /** Split R̂: 1 if the halves of all chains agree. */
  readonly rhat: number;
}

/** A variable whose sd is below this share of its mean is moved only by rounding. */
const CONSTANT = 1e-11;

/**
 * The effective size and split R̂ of one variable. `draws` has the chains one after another, each at
 * least 4 long. Undefined if the variable is constant.
 */
export function convergenceOf(
  draws: Float64Array,
  chainLengths: readonly number[],
): Convergence | undefined {
  let sum = 0;
  for (let k = 0; k < draws.length; k++) sum += draws[k] - draws[0];
  const mean = draws[0] + sum / draws.length;
  const offsets = new Float64Array(draws.length);
  for (let k = 0; k < draws.length; k++) offsets[k] = draws[k] - mean;
  if (!(covarianceAt(0, offsets, chainLengths) > (CONSTANT * mean) ** 2)) return undefined;
  return {
    effectiveSize: draws.length / Math.max(1, autocorrelationTime(offsets, chainLengths)),
    rhat: splitRhat(offsets, chainLengths),
  };
}

/**
 * By Geyer's initial monotone sequence, which ends here at the first pair of lags that is within two
 * standard errors of 0. Among thousands of variables, the longest time would otherwise be mere noise.
 * Covariances are taken about the mean of all chains, so chains that disagree show as correlation.
 */
function autocorrelationTime(offsets: Float64Array, chainLengths: readonly number[]): number {
  const shortest = chainLengths.reduce((a, b) => Math.min(a, b));
  const variance = covarianceAt(0, offsets, chainLengths);
  const correlation = (lag: number): number => covarianceAt(lag, offsets, chainLengths) / variance;
  const noise = 2 * Math.sqrt(2 / offsets.length);
  let pair = 1 + correlation(1);
  let time = 2 * pair - 1;
  for (let lag = 2; lag + 1 < shortest; lag += 2) {
    pair = Math.min(pair, correlation(lag) + correlation(lag + 1));
    if (pair <= noise) break;
    time += 2 * pair;
  }
  return time;
}

function covarianceAt(lag: number, offsets: Float64Array, chainLengths: readonly number[]): number {
  let products = 0;
  let start = 0;
  for (const length of chainLengths) {
    for (let k = start + lag; k < start + length; k++) products += offsets[k] * offsets[k - lag];
    start += length;
  }
  return products / (offsets.length - lag * chainLengths.length);
}

/** As in Gelman et al. 2013. */
function splitRhat(offsets: Float64Array, chainLengths: readonly number[]): number {
  const length = Math.floor(chainLengths.reduce((a, b) => Math.min(a, b)) / 2);
  const halves = 2 * chainLengths.length;
  let within = 0;
  let sumOfMeans = 0;
  let squaresOfMeans = 0;
  let chainStart = 0;
  for (const chainLength of chainLengths) {
    for (let start = chainStart; start < chainStart + 2 * length; start += length) {
      let sum = 0;
      let squares = 0;
      for (let k = start; k < start + length; k++) {
        sum += offsets[k];
        squares += offsets[k] * offsets[k];
      }
      within += Math.max(0, squares - (sum * sum) / length) / (length - 1) / halves;
      sumOfMeans += sum / length;
      squaresOfMeans += (sum / length) ** 2;
    }
    chainStart += chainLength;
  }
  const between = (squaresOfMeans - sumOfMeans ** 2 / halves) / (halves - 1);
  return Math.sqrt((length - 1) / length + between / within);
}

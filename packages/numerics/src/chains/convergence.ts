export interface Convergence {
  /** How many independent draws would give the mean as precisely. At most the number of draws. */
  readonly effectiveSize: number;
  /** Split R̂: 1 if the halves of all chains agree. */
  readonly rhat: number;
}

/** A variable whose sd is below this share of its mean is moved only by rounding. */
const CONSTANT = 1e-11;

/**
 * The split R̂ and effective size of one variable, as in Gelman et al. 2013, with Geyer's initial
 * monotone sequence. `draws` has the chains one after another, each at least 4 long.
 * Undefined if the variable is constant.
 */
export function convergenceOf(
  draws: Float64Array,
  chainLengths: readonly number[],
): Convergence | undefined {
  const length = Math.floor(chainLengths.reduce((a, b) => Math.min(a, b)) / 2);
  const halves = 2 * chainLengths.length;
  const starts = new Int32Array(halves);
  for (let chain = 0, first = 0; chain < chainLengths.length; first += chainLengths[chain++]) {
    starts[2 * chain] = first;
    starts[2 * chain + 1] = first + length;
  }

  let within = 0;
  let sumOfMeans = 0;
  let squaresOfMeans = 0;
  for (const start of starts) {
    let sum = 0;
    let squares = 0;
    for (let k = start; k < start + length; k++) {
      const offset = draws[k] - draws[0];
      sum += offset;
      squares += offset * offset;
    }
    within += (squares - (sum * sum) / length) / (length - 1) / halves;
    sumOfMeans += sum / length;
    squaresOfMeans += (sum / length) ** 2;
  }
  const between = (squaresOfMeans - sumOfMeans ** 2 / halves) / (halves - 1);
  const variance = (within * (length - 1)) / length + between;
  if (!(variance > (CONSTANT * draws[0]) ** 2)) return undefined;

  const correlation = (lag: number): number => {
    let jumps = 0;
    for (const start of starts)
      for (let k = start + lag; k < start + length; k++) jumps += (draws[k] - draws[k - lag]) ** 2;
    return 1 - jumps / (halves * (length - lag)) / (2 * variance);
  };
  let pair = 1 + correlation(1);
  let time = 2 * pair - 1;
  for (let lag = 2; lag + 1 < length; lag += 2) {
    pair = Math.min(pair, correlation(lag) + correlation(lag + 1));
    if (pair <= 0) break;
    time += 2 * pair;
  }
  return { effectiveSize: draws.length / Math.max(1, time), rhat: Math.sqrt(variance / within) };
}

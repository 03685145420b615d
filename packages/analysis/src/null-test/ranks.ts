/** How extreme each of some vectors is in one pattern. Smaller is more extreme. */
export interface PatternRanks {
  /** Two-sided mid-ranks. */
  readonly plain: Float64Array;
  /** The same, but a value beyond all the others gets exp(−its gap / the others' range) in place of 1. */
  readonly continuous: Float64Array;
}

/** Values this close, relatively, are tied: they differ by rounding alone. */
const TIED = 1e-12;

/**
 * Ranks one pattern's values. `order` lists the vectors in which it is defined, from the least value.
 * Undefined values take the most extreme places, half on each side, and share them as ties do.
 */
export function rankPattern(values: Float64Array, order: readonly number[]): PatternRanks {
  const count = order.length;
  const missing = values.length - count;
  const plain = new Float64Array(values.length).fill((missing / 2 + 1) / 2);
  for (let first = 0, last = 0; first < count; first = ++last) {
    const value = values[order[first]];
    while (last + 1 < count && values[order[last + 1]] - value <= TIED * Math.abs(value)) last++;
    const fromBelow = (first + last) / 2 + 1;
    const rank = missing / 2 + Math.min(fromBelow, count + 1 - fromBelow);
    for (let k = first; k <= last; k++) plain[order[k]] = rank;
  }

  const continuous = plain.slice();
  // To be undefined alone is to be infinitely far from the rest.
  if (missing === 1) continuous[values.findIndex(Number.isNaN)] = 0;
  for (const [outer, next, far] of count < 3
    ? []
    : [
        [0, 1, count - 1],
        [count - 1, count - 2, 0],
      ]) {
    if (plain[order[outer]] !== missing / 2 + 1) continue;
    const gap = values[order[outer]] - values[order[next]];
    const range = values[order[next]] - values[order[far]];
    continuous[order[outer]] = Math.exp(-Math.abs(gap / range));
  }
  return { plain, continuous };
}

/** For each item, how many are at least as extreme, itself included. */
export function positions(count: number, compare: (a: number, b: number) => number): Int32Array {
  const order = Array.from({ length: count }, (_, k) => k).toSorted(compare);
  const result = new Int32Array(count);
  for (let k = count - 1; k >= 0; k--) {
    const tied = k + 1 < count && compare(order[k], order[k + 1]) === 0;
    result[order[k]] = tied ? result[order[k + 1]] : k + 1;
  }
  return result;
}

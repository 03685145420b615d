import { CLEARLY_MORE, type Polytope } from './polytope.ts';

/** Each pivot multiplies the basis's volume by at least this, so the search ends. */
const CLEAR_GAIN = 1.3;
const MOST_PASSES = 100;

/**
 * Pivots until the widest variables are basic. Each column is then a direction that runs along the
 * polytope's thin slabs, not into them. Returns the largest gain of any pivot, or 0 if none was made.
 */
export function widenBasis({ tableau, width }: Polytope): number {
  const { basic, nonBasic, entries, rows, sizes, rowCount, columnCount } = tableau;
  let largestGain = 0;
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    changed = false;
    for (let column = 0, start = 0; column < columnCount; column++, start += rowCount) {
      const own = width[nonBasic[column]];
      if (own === 0) continue;
      let bestRow = -1;
      let bestGain = CLEAR_GAIN;
      for (let k = start, end = start + sizes[column]; k < end; k++) {
        const reach = Math.abs(entries[start + rows[k]]) * own;
        if (reach > bestGain * width[basic[rows[k]]]) {
          bestRow = rows[k];
          bestGain = (CLEARLY_MORE * reach) / width[basic[bestRow]];
        }
      }
      if (bestRow < 0) continue;
      tableau.pivot(bestRow, column);
      largestGain = Math.max(largestGain, bestGain);
      changed = true;
    }
  }
  return largestGain;
}

import { CLEARLY_MORE, type Polytope } from './polytope.ts';

/** Each pivot multiplies the basis's volume by at least this, so the search ends. */
export const CLEAR_GAIN = 1.3;
const MOST_PASSES = 100;

/**
 * Pivots until the widest variables are basic. Each column is then a direction that runs along the
 * polytope's thin slabs, not into them. Returns the largest gain of any pivot, or 0 if none was made.
 */
export function widenBasis({ tableau, width }: Polytope): number {
  const { basic, nonBasic, entries, rows, sizes, rowCount, columnCount } = tableau;
  let largestGain = 0;
  let visits = MOST_PASSES * columnCount;
  // It goes round the columns until all in a row have stayed as they are.
  for (let column = -1, unchanged = 0; unchanged < columnCount && visits > 0; visits--) {
    if (++column === columnCount) column = 0;
    unchanged++;
    const own = width[nonBasic[column]];
    if (own === 0) continue;
    const start = column * rowCount;
    let bestRow = -1;
    let bestGain = CLEAR_GAIN;
    for (let k = start, end = start + sizes[column]; k < end; k++) {
      const row = rows[k];
      const reach = Math.abs(entries[start + row]) * own;
      if (reach > bestGain * width[basic[row]]) {
        bestRow = row;
        bestGain = (CLEARLY_MORE * reach) / width[basic[row]];
      }
    }
    if (bestRow < 0) continue;
    tableau.pivot(bestRow, column);
    if (bestGain > largestGain) largestGain = bestGain;
    unchanged = 1;
  }
  return largestGain;
}

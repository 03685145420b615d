import { type RowConflict, denseConflict } from '@foodweb/numerics/sparse';
import { combination, isConstant } from '../language/linear.ts';
import { type Limit, type ModelRow, rowOf } from '../system/rows.ts';

const LEAST_TRIED = 1e-9;
const MOST_TRIED = 1e9;
const BISECTIONS = 26;

/** The rows with one limit widened in all its years. An equality becomes a band. */
export function widened(rows: readonly ModelRow[], limit: Limit, amount: number): ModelRow[] {
  return rows.flatMap((row) => {
    const { leeway } = row;
    if (row.limit !== limit || leeway === undefined) return [row];
    const weights = new Map(row.terms.map(({ variable, weight }) => [variable, weight]));
    const sides = [
      { relation: '>=', bound: row.lower, shift: amount },
      { relation: '<=', bound: row.upper, shift: -amount },
    ] as const;
    return sides
      .filter(({ bound }) => Number.isFinite(bound))
      .map(({ relation, bound, shift }) => {
        const form = combination([
          [1, { constant: -bound, weights }],
          [shift, leeway],
        ]);
        return { ...row, ...rowOf(form, relation) };
      });
  });
}

/** The least widening of one limit that ends a conflict. Undefined if none does. */
export function leastWidening(
  rows: readonly ModelRow[],
  conflict: RowConflict,
  limit: Limit,
): number | undefined {
  const own = conflict.rows.filter(({ row }) => rows[row].limit === limit);
  if (own.length === 0) return undefined;
  let rate = 0;
  for (const { row, weight } of own) {
    const { leeway } = rows[row];
    if (leeway === undefined) return undefined;
    if (!isConstant(leeway))
      return searchWidening(
        conflict.rows.map((part) => rows[part.row]),
        limit,
      );
    rate += weight * leeway.constant;
  }
  return conflict.shortfall / rate;
}

/** Widening a share or a rate changes the weights of its rows, so the proof gives no formula for it. */
function searchWidening(rows: readonly ModelRow[], limit: Limit): number | undefined {
  const mends = (amount: number): boolean =>
    denseConflict(widened(rows, limit, amount)) === undefined;
  let enough = LEAST_TRIED;
  while (!mends(enough)) {
    enough *= 10;
    if (enough > MOST_TRIED) return undefined;
  }
  let tooLittle = enough / 10;
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (tooLittle + enough) / 2;
    if (mends(middle)) enough = middle;
    else tooLittle = middle;
  }
  return enough;
}

/** Upwards to three digits, so that the printed number is enough. */
export function roundedUp(amount: number): number {
  const unit = 10 ** (Math.floor(Math.log10(amount)) - 2);
  return Number((Math.ceil(amount / unit - 1e-4) * unit).toPrecision(3));
}

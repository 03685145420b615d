import type { CanConstraint } from '@foodweb/core';
import { Mistake } from '../language/mistake.ts';
import { parseComparison, parseTimeRange } from '../language/parse.ts';
import { difference, isQuotient } from '../language/quotient.ts';
import type { Scope } from '../language/scope.ts';
import { type Value, cellAt, positionsOf, widerOf } from '../language/value.ts';
import { type Limit, type ModelRow, rowOf } from './rows.ts';

/** The rows that one constraint lost, because a value in them is missing. */
export interface DroppedRows {
  readonly id: string;
  readonly text: string;
  readonly count: number;
  /** Empty for the single row of a constraint whose sides are scalars. */
  readonly years: readonly number[];
  /** How many rows it still has. */
  readonly kept: number;
}

/** The positions of a time range's years, in order. Undefined if it is blank. */
export function timeRangeOf(text: string, years: readonly number[]): number[] | undefined {
  if (text.trim() === '') return undefined;
  const positions = parseTimeRange(text).flatMap((span) => positionsOf(span, years));
  return [...new Set(positions)].toSorted((a, b) => a - b);
}

export function constraintRows(
  { id, text }: CanConstraint,
  range: readonly number[] | undefined,
  scope: Scope,
  years: readonly number[],
): { rows: ModelRow[]; dropped: DroppedRows } {
  const comparison = parseComparison(text);
  scope.requireNames(comparison.left, comparison.right);
  const left = scope.evaluate(comparison.left);
  const right = scope.evaluate(comparison.right);
  const wider = widerOf(left, right);
  const limit: Limit = { kind: 'constraint', id, text: text.trim().replaceAll(/\s+/g, ' ') };
  const rows: ModelRow[] = [];
  const lost: (number | undefined)[] = [];
  for (const position of positionsWithRows(wider, range)) {
    const year = wider.shape === 'scalar' ? undefined : years[wider.start + position];
    const when = year === undefined ? '' : `in ${year}, `;
    const a = cellAt(left, position);
    const b = cellAt(right, position);
    if (a === 'missing' || b === 'missing') {
      lost.push(year);
      continue;
    }
    if (!isQuotient(a)) throw new Mistake(`${when}${a.fault}.`);
    if (!isQuotient(b)) throw new Mistake(`${when}${b.fault}.`);
    const { numerator, denominator } = difference(a, b);
    if (![numerator.constant, ...numerator.weights.values()].every(Number.isFinite))
      throw new Mistake(`${when}a number grows too large.`);
    rows.push({ ...rowOf(numerator, comparison.relation), limit, year, leeway: denominator });
  }
  const lostYears = lost.filter((year) => year !== undefined);
  return {
    rows,
    dropped: { id, text: limit.text, count: lost.length, years: lostYears, kept: rows.length },
  };
}

function positionsWithRows(value: Value, range: readonly number[] | undefined): readonly number[] {
  if (range === undefined || value.shape === 'scalar') return [...value.cells.keys()];
  if (value.shape === 'yearly') return range;
  throw new Mistake(
    'it has both a time range and a slice of years such as x[1990:1995]. Keep one of them.',
  );
}

import { combination, isConstant } from './linear.ts';
import { Mistake } from './mistake.ts';
import type { FunctionName, Operator, YearSpan } from './parse.ts';
import { type Cell, datum, isQuotient, operate, whole } from './quotient.ts';

/** A formula's value: one cell, one for each year, or one for each year of a slice such as x[1990:1995]. */
export interface Value {
  readonly shape: 'scalar' | 'yearly' | 'slice';
  readonly cells: readonly Cell[];
  /** The position of the first cell among the model's years. */
  readonly start: number;
  readonly hasUnknowns: boolean;
}

export function scalar(cell: Cell, hasUnknowns: boolean = false): Value {
  return { shape: 'scalar', cells: [cell], start: 0, hasUnknowns };
}

export function yearly(cells: readonly Cell[], hasUnknowns: boolean): Value {
  return { shape: 'yearly', cells, start: 0, hasUnknowns };
}

/** A scalar repeats. */
export function cellAt({ shape, cells }: Value, position: number): Cell {
  return cells[shape === 'scalar' ? 0 : position] ?? 'missing';
}

/** The one of two values whose shape they have together. */
export function widerOf(a: Value, b: Value): Value {
  if (a.shape === 'scalar') return b;
  if (b.shape === 'scalar') return a;
  if (a.cells.length !== b.cells.length)
    throw new Mistake(
      `it joins ${a.cells.length} years with ${b.cells.length}. Give each name the same years, or use the time range.`,
    );
  return b.shape === 'slice' && a.shape !== 'slice' ? b : a;
}

export function combine(a: Value, operator: Operator, b: Value): Value {
  const wider = widerOf(a, b);
  return {
    ...wider,
    cells: wider.cells.map((_, k) => operate(cellAt(a, k), operator, cellAt(b, k))),
    hasUnknowns: a.hasUnknowns || b.hasUnknowns,
  };
}

/** x[t + by], which is missing past either end. */
export function shifted(value: Value, by: number): Value {
  return { ...value, cells: value.cells.map((_, k) => cellAt(value, k + by)) };
}

/** The positions of a span's years among the model's. */
export function positionsOf({ first, last = first }: YearSpan, years: readonly number[]): number[] {
  const outside = [first, last].find((year) => !years.includes(year));
  if (outside !== undefined)
    throw new Mistake(`${outside} is outside the model's years, ${years[0]} to ${years.at(-1)}.`);
  return Array.from({ length: last - first + 1 }, (_, k) => first - years[0] + k);
}

export function sliced(value: Value, span: YearSpan, years: readonly number[]): Value {
  if (value.shape === 'slice') throw new Mistake('it takes years from an alias that is a slice.');
  const positions = positionsOf(span, years);
  const cells = positions.map((position) => cellAt(value, position));
  return span.last === undefined
    ? scalar(cells[0], value.hasUnknowns)
    : { ...value, shape: 'slice', cells, start: positions[0] };
}

export function applied(name: FunctionName, value: Value): Value {
  if (value.hasUnknowns && (name === 'exp' || name === 'geomean'))
    throw new Mistake(`${name}() takes only data, since it is not linear in unknowns.`);
  if (name === 'exp') return { ...value, cells: value.cells.map((cell) => mapped(cell, Math.exp)) };
  const cells = value.hasUnknowns ? value.cells : value.cells.filter((cell) => cell !== 'missing');
  if (cells.length === 0) return scalar('missing');
  if (name === 'sum') return scalar(total(cells), value.hasUnknowns);
  const meanOf = (terms: readonly Cell[]): Cell => operate(total(terms), '/', datum(cells.length));
  if (name === 'mean') return scalar(meanOf(cells), value.hasUnknowns);
  const amounts = cells.filter(isQuotient).map(({ numerator }) => numerator.constant);
  if (amounts.some((amount) => amount < 0))
    return scalar({ fault: 'geomean() meets a negative value' });
  if (amounts.includes(0)) return scalar(datum(0));
  return scalar(mapped(meanOf(cells.map((cell) => mapped(cell, Math.log))), Math.exp));
}

function mapped(cell: Cell, change: (amount: number) => number): Cell {
  return isQuotient(cell) ? datum(change(cell.numerator.constant)) : cell;
}

function total(cells: readonly Cell[]): Cell {
  const plain = cells.filter(isQuotient).filter(({ denominator }) => isConstant(denominator));
  // The same as one addition after another, without a copy for each.
  if (plain.length === cells.length)
    return whole(combination(plain.map(({ numerator }) => [1, numerator])));
  return cells.reduce((sum, cell) => operate(sum, '+', cell));
}

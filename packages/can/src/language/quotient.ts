import {
  type Linear,
  ONE,
  combination,
  constant,
  isConstant,
  product,
  ratioOf,
  scaled,
} from './linear.ts';
import { Mistake } from './mistake.ts';
import type { Operator } from './parse.ts';

/** The value of a formula in one year. The denominator is 1, or holds unknowns and is taken to be positive. */
export interface Quotient {
  readonly numerator: Linear;
  readonly denominator: Linear;
}

/** A fault, such as a division by 0, is a mistake only if a row comes to use it. */
export type Cell = Quotient | 'missing' | { readonly fault: string };

export function isQuotient(cell: Cell): cell is Quotient {
  return cell !== 'missing' && 'numerator' in cell;
}

export function whole(numerator: Linear): Quotient {
  return { numerator, denominator: ONE };
}

export function datum(value: number | null | undefined): Cell {
  if (value === null || value === undefined) return 'missing';
  return Number.isFinite(value) ? whole(constant(value)) : { fault: 'a number grows too large' };
}

export function operate(a: Cell, operator: Operator, b: Cell): Cell {
  if (a === 'missing' || b === 'missing') return 'missing';
  if (!isQuotient(a)) return a;
  if (!isQuotient(b)) return b;
  if (operator === '*') return multiply(a, b);
  if (operator === '/') return divide(a, b);
  return add(a, operator === '+' ? 1 : -1, b);
}

/** The numerator of a − b over a positive denominator, and that denominator unless it is not linear. */
export function difference(a: Quotient, b: Quotient): { numerator: Linear; denominator?: Linear } {
  const ratio = ratioOf(a.denominator, b.denominator) ?? 0;
  if (ratio > 0) {
    const numerator = combination([
      [1, a.numerator],
      [-ratio, b.numerator],
    ]);
    return { numerator, denominator: a.denominator };
  }
  const numerator = combination([
    [1, linear(product(a.numerator, b.denominator))],
    [-1, linear(product(b.numerator, a.denominator))],
  ]);
  return { numerator, denominator: product(a.denominator, b.denominator) };
}

function add(a: Quotient, sign: number, b: Quotient): Quotient {
  const { numerator, denominator } = difference(a, { ...b, numerator: scaled(b.numerator, -sign) });
  return { numerator, denominator: linear(denominator) };
}

function multiply(a: Quotient, b: Quotient): Quotient {
  const first = cancel(a.numerator, b.denominator);
  const second = cancel(b.numerator, a.denominator);
  return {
    numerator: linear(product(first.numerator, second.numerator)),
    denominator: linear(product(first.denominator, second.denominator)),
  };
}

function cancel(numerator: Linear, denominator: Linear): Quotient {
  const ratio = ratioOf(numerator, denominator);
  return ratio === undefined ? { numerator, denominator } : whole(constant(ratio));
}

function divide(a: Quotient, { numerator, denominator }: Quotient): Cell {
  if (isConstant(numerator)) {
    if (numerator.constant === 0) return { fault: 'it divides by 0' };
    return multiply(a, whole(scaled(denominator, 1 / numerator.constant)));
  }
  if (numerator.constant <= 0 && [...numerator.weights.values()].every((weight) => weight < 0))
    return { fault: 'a denominator that holds unknowns must be positive, and this one cannot be' };
  return multiply(a, { numerator: denominator, denominator: numerator });
}

function linear(form: Linear | undefined): Linear {
  if (form !== undefined) return form;
  throw new Mistake(
    'it is not linear: it multiplies unknowns with each other, once its denominators are multiplied out.',
  );
}

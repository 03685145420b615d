import { InputError } from '../errors.ts';
import { type Bounds, withinBounds } from './bounds.ts';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Reads a finite decimal number. Unlike `Number`, it refuses "", "0x10" and "Infinity". */
export function parseDecimal(text: string): number | undefined {
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Reads a decimal number, or a fraction such as 1/12, that a user typed for `name`. */
export function readNumber(name: string, text: string, bounds: Bounds = {}): number {
  const [top, bottom = 1, ...surplus] = text.split('/').map((part) => parseDecimal(part) ?? NaN);
  if (!Number.isFinite(top / bottom) || surplus.length > 0)
    throw new InputError(`${name} must be a number, not "${text}".`);
  return withinBounds(name, top / bottom, bounds);
}

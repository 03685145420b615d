import { InputError, parseDecimal } from '@foodweb/core';
import type { Typed } from '../protocol.ts';

/** Settings go by the labels of their fields, so that a message can name the field. */
export function numberIn(settings: Typed, label: string, least: number): number {
  const value = parseDecimal(settings[label]);
  if (value === undefined)
    throw new InputError(`${label} must be a number, not "${settings[label]}".`);
  if (value < least) throw new InputError(`${label} must be ${least} or more, not ${value}.`);
  return value;
}

export function wholeIn(settings: Typed, label: string, least: number, most: number = 1e5): number {
  const value = numberIn(settings, label, least);
  if (!Number.isInteger(value))
    throw new InputError(`${label} must be a whole number, not ${value}.`);
  if (value > most) throw new InputError(`${label} must be ${most} or less, not ${value}.`);
  return value;
}

export function seedIn(settings: Typed, label: string = 'Seed'): number {
  return wholeIn(settings, label, -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

import { type Bounds, readNumber } from '@foodweb/core/internal/validation';
import type { Typed } from '../protocol.ts';

/** A browser is no place for more runs or years than this. */
export const COUNTS: Bounds = { whole: true, least: 1, most: 1e5 };

/** Settings go by the labels of their fields, so that a message can name the field. */
export function numberIn(settings: Typed, label: string, bounds: Bounds = { least: 0 }): number {
  return readNumber(label, settings[label], bounds);
}

/** Undefined for a blank field, which leaves the value to the library. */
export function optionalNumberIn(
  settings: Typed,
  label: string,
  bounds?: Bounds,
): number | undefined {
  return settings[label].trim() === '' ? undefined : numberIn(settings, label, bounds);
}

export function isTicked(settings: Typed, label: string): boolean {
  return settings[label] === 'true';
}

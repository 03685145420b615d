import { InputError } from '../errors.ts';

export interface Bounds {
  readonly least?: number;
  readonly most?: number;
  readonly whole?: boolean;
}

export const SEEDS: Bounds = {
  whole: true,
  least: -Number.MAX_SAFE_INTEGER,
  most: Number.MAX_SAFE_INTEGER,
};

/** Returns the value, or throws an error that calls it by `name`. */
export function withinBounds(
  name: string,
  value: number,
  { least = -Infinity, most = Infinity, whole = false }: Bounds,
): number {
  const refuse = (rule: string): never => {
    throw new InputError(`${name} must be ${rule}, not ${value}.`);
  };
  if (!Number.isFinite(value)) refuse('a number');
  if (value < least) refuse(`${least} or more`);
  if (value > most) refuse(`${most} or less`);
  return whole && !Number.isInteger(value) ? refuse('a whole number') : value;
}

/** Refuses any of the named counts that is given, and is not a whole number from `least` up. */
export function requireCounts(
  counts: Readonly<Record<string, number | undefined>>,
  least: number = 1,
): void {
  for (const [name, count] of Object.entries(counts))
    if (count !== undefined) withinBounds(name, count, { whole: true, least });
}

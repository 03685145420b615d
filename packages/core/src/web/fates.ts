import { parseDecimal } from '../text/decimal.ts';

/** The share that goes to each pool of detritus, by the pool's number. The rest leaves the system. */
export type Fate = ReadonlyMap<number, number>;

/** Shares are rounded when they are exported. */
export const FATE_ROUNDING = 1e-3;

/** Reads "1=0.7; 2=0.3". Undefined if the text has another form, or its shares add up to more than 1. */
export function parseFate(text: string): Fate | undefined {
  const fate = new Map<number, number>();
  let sum = 0;
  for (const item of text.split(';')) {
    const [, pool, shareText = ''] = /^(\d+) *= *(\S+)$/.exec(item.trim()) ?? [];
    const share = parseDecimal(shareText);
    if (share === undefined || share < 0 || fate.has(Number(pool))) return undefined;
    fate.set(Number(pool), share);
    sum += share;
  }
  return sum <= 1 + FATE_ROUNDING ? fate : undefined;
}

/** Undefined if nothing goes to any pool. */
export function fateText(fate: Fate): string | undefined {
  const items = [...fate]
    .filter(([, share]) => share > 0)
    .toSorted(([a], [b]) => a - b)
    .map(([pool, share]) => `${pool}=${share}`);
  return items.length === 0 ? undefined : items.join('; ');
}

/** The fate of several amounts together. */
export function mixFates(parts: readonly { amount: number; fate: Fate }[]): Fate {
  const flowing = parts.filter(({ amount }) => amount > 0);
  const total = flowing.reduce((sum, { amount }) => sum + amount, 0);
  const mixed = new Map<number, number>();
  for (const { amount, fate } of flowing)
    for (const [pool, share] of fate)
      mixed.set(pool, (mixed.get(pool) ?? 0) + (amount / total) * share);
  return mixed;
}

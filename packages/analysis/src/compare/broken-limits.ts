import { type BrokenLimit, counted, formatNumber, percent } from '@foodweb/core';
import { orNull } from '../statistics.ts';

/** One of the null's limits that a baseline breaks. The values are those of the worst step of any run. */
export interface LimitBreach extends BrokenLimit {
  /** The baseline's runs that break it. `share` is over the steps of all its runs. */
  readonly runs: number;
  /** How many times too large or too small the value is. Null where the value or the limit is 0. */
  readonly factor: number | null;
}

function factorOf({ value, allowed }: BrokenLimit): number {
  return Math.max(value, allowed) / Math.min(value, allowed);
}

/** Joins what the null found in each of a baseline's runs. The largest breach is first, and those of 0 are last. */
export function breachesOf(byRun: readonly (readonly BrokenLimit[])[]): LimitBreach[] {
  const cases = new Map<string, BrokenLimit[]>();
  for (const broken of byRun.flat()) {
    const isAbove = broken.value > broken.allowed;
    const key = JSON.stringify([broken.species, broken.limit, broken.quantity, isAbove]);
    cases.set(key, [...(cases.get(key) ?? []), broken]);
  }
  const breaches = [...cases.values()].map((same): LimitBreach => {
    const worst = same.reduce((a, b) => (factorOf(b) > factorOf(a) ? b : a));
    return {
      ...worst,
      share: same.reduce((sum, { share }) => sum + share, 0) / byRun.length,
      runs: same.length,
      factor: orNull(factorOf(worst)),
    };
  });
  return breaches.toSorted((a, b) => (b.factor ?? 0) - (a.factor ?? 0) || b.share - a.share);
}

/** "Whales, inertia: growth factor in a step reaches 2.1, and the limit is 1.05." */
export function breachInWords({
  species,
  limit,
  quantity,
  value,
  allowed,
  share,
}: LimitBreach): string {
  const change = value > allowed ? 'reaches' : 'falls to';
  return `${species}, ${limit}: ${quantity} ${change} ${formatNumber(value)}, and the limit is ${formatNumber(allowed)}. It is broken in ${percent(share)} of steps.`;
}

/** "inertia (31 species), refuge (2 species)", with the most widely broken first. */
export function breachCounts(breaches: readonly LimitBreach[]): string[] {
  const species = new Map<string, Set<string>>();
  for (const breach of breaches)
    species.set(breach.limit, (species.get(breach.limit) ?? new Set<string>()).add(breach.species));
  return [...species]
    .toSorted((a, b) => b[1].size - a[1].size)
    .map(([limit, names]) => `${limit} (${counted(names.size, 'species', 'species')})`);
}

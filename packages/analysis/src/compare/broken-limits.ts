import { type Block, type BrokenLimit, formatNumber, percent } from '@foodweb/core';
import { orNull } from '../statistics.ts';
import { table } from '../summary/summary.ts';

/** One of the null's limits that a baseline breaks. The values are those of the worst step of any run. */
export interface LimitBreach extends BrokenLimit {
  /** The baseline's runs that break it. `share` is over the steps of all its runs. */
  readonly runs: number;
  /** How many times too large or too small the value is. Null where the value or the limit is 0. */
  readonly factor: number | null;
}

const MOST_DIGITS = 8;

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

/** "It breaks the inertia of Whales: growth factor in a step 2.1, limit 1.05." */
export function breachInWords(breach: LimitBreach): string {
  const [value, allowed] = valueAndLimit(breach);
  return `It breaks the ${breach.limit} of ${breach.species}: ${breach.quantity} ${value}, limit ${allowed}.`;
}

/** With enough digits to tell the two apart. */
function valueAndLimit({ value, allowed }: BrokenLimit): [string, string] {
  let digits = 3;
  while (digits < MOST_DIGITS && formatNumber(value, digits) === formatNumber(allowed, digits))
    digits++;
  return [formatNumber(value, digits), formatNumber(allowed, digits)];
}

export function breachTable(model: string, breaches: readonly LimitBreach[]): Block {
  return table(
    `The null's limits that ${model} breaks, at their worst`,
    ['Species', 'Limit', 'Quantity', 'Value', 'Allowed', 'Steps'],
    breaches.map((breach) => [
      breach.species,
      breach.limit,
      breach.quantity,
      ...valueAndLimit(breach),
      percent(breach.share),
    ]),
  );
}

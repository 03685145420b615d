import type { EcopathGroup } from './model.ts';

export type ChangeTerm =
  'accumulation' | 'accumulationRate' | 'emigration' | 'emigrationRate' | 'immigration';
export type Accumulation = Pick<EcopathGroup, 'accumulation' | 'accumulationRate'>;

export const NO_ACCUMULATION: Accumulation = { accumulation: 0, accumulationRate: 0 };

/** EwE keeps both the amount and the rate of a term once either is entered, so only one of them counts. */
export function accumulationOf(stated: (term: ChangeTerm) => number | undefined): Accumulation {
  const value = (term: ChangeTerm): number => stated(term) ?? 0;
  const stored = value('accumulation');
  const storedRate = value('accumulationRate');
  const emigration = value('emigration');
  const emigrationRate = value('emigrationRate');
  return {
    accumulation: stored + emigration - value('immigration'),
    accumulationRate: (stored === 0 ? storedRate : 0) + (emigration === 0 ? emigrationRate : 0),
  };
}

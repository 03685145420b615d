import { type Fate, mixFates } from '@foodweb/core/internal/web';
import type { EcopathGroup } from './model.ts';

/** What a fleet kills each year, by position among the groups. */
export interface Fleet {
  readonly landings: readonly number[];
  /** Only those that die. */
  readonly discards: readonly number[];
  /** The share of its discards that goes to each pool, by position among the groups. */
  readonly fate: Fate;
}

/** What all fleets together take of one group. */
export function fishingOf(
  fleets: readonly Fleet[],
  group: number,
): Pick<EcopathGroup, 'catch' | 'discards' | 'discardFate'> {
  const landed = fleets.reduce((sum, { landings }) => sum + landings[group], 0);
  const discarded = fleets.reduce((sum, { discards }) => sum + discards[group], 0);
  return {
    catch: landed + discarded,
    discards: discarded,
    discardFate: mixFates(fleets.map(({ discards, fate }) => ({ amount: discards[group], fate }))),
  };
}

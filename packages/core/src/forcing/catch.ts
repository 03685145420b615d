// A forced catch is an amount per year. A model that declares `followsCatch` turns it into a harvest
// rate for its own biomass whenever the forcing changes, which is at least once a year.
import type { SimulationEvent } from '../model/trajectory.ts';
import type { FoodWeb } from '../web/food-web.ts';
import type { Conditions } from './conditions.ts';

export const CAPPED_CATCH = 'capped-catch';

export function usualMaxHarvest(statedHarvest: number): number {
  return Math.max(1, 2 * statedHarvest);
}

/** Each species' harvest rate. Where a catch is forced, it is min(catch / B, maxHarvest). */
export function harvestRates(conditions: Conditions, biomass: ArrayLike<number>): Float64Array {
  const { harvest, catch: asked, maxHarvest } = conditions;
  if (asked === undefined) return harvest;
  const rates = harvest.slice();
  for (let s = 0; s < rates.length; s++) {
    if (asked[s] > 0) rates[s] += Math.min(asked[s] / biomass[s], maxHarvest?.[s] ?? 1);
  }
  return rates;
}

/** An event for each species whose forced catch needs more than the greatest harvest rate. */
export function cappedCatchEvents(
  web: FoodWeb,
  { catch: asked, maxHarvest }: Conditions,
  biomass: ArrayLike<number>,
  time: number,
): SimulationEvent[] {
  if (asked === undefined) return [];
  const events: SimulationEvent[] = [];
  for (let s = 0; s < asked.length; s++) {
    if (asked[s] > (maxHarvest?.[s] ?? 1) * biomass[s])
      events.push({ kind: CAPPED_CATCH, time, species: web.species[s].name });
  }
  return events;
}

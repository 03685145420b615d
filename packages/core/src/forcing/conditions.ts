import type { FoodWeb } from '../web/food-web.ts';
import { speciesTrait } from '../web/traits.ts';

/** Times closer than this are the same: twelve steps of 1/12 make a year. */
export const TIME_ROUNDING = 1e-9;

/**
 * What the environment does to each species, as yearly rates. Treat the arrays as read-only, and
 * copy what you keep: a forcing may write to them again when it is next asked.
 */
export interface Conditions {
  readonly import: Float64Array;
  readonly export: Float64Array;
  /** It is 0 for a species whose catch is forced. */
  readonly harvest: Float64Array;
  /** The factor on the growth rate of producers that grow logistically. */
  readonly growth: Float64Array;
  /** Only where a catch is forced: the amount asked per year. `harvestRates` turns it into a rate. */
  readonly catch?: Float64Array;
  /** The greatest harvest rate that a forced catch may set. */
  readonly maxHarvest?: Float64Array;
}

/** The conditions through time. They are constant between changes. */
export interface Forcing {
  /** The conditions in force from `time` on. */
  at(time: number): Conditions;
  /** The first time after `time` at which the conditions may change, or Infinity. */
  nextChange(time: number): number;
}

/** The conditions that the web itself states. */
export function statedConditions(web: FoodWeb): Conditions {
  return {
    import: speciesTrait(web, 'import'),
    export: speciesTrait(web, 'export'),
    harvest: speciesTrait(web, 'harvest'),
    growth: new Float64Array(web.species.length).fill(1),
  };
}

/** The mean conditions over a step, for models that hold them constant within it. */
export function meanConditions(forcing: Forcing, from: number, to: number): Conditions {
  const first = forcing.at(from);
  if (forcing.nextChange(from) >= to - TIME_ROUNDING) return first;
  const zeros = (): Float64Array => new Float64Array(first.import.length);
  const mean: Conditions = {
    import: zeros(),
    export: zeros(),
    harvest: zeros(),
    growth: zeros(),
    ...(first.catch !== undefined && { catch: zeros(), maxHarvest: first.maxHarvest }),
  };
  for (let time = from; time < to - TIME_ROUNDING;) {
    const until = Math.min(to, forcing.nextChange(time));
    const share = (until - time) / (to - from);
    const conditions = forcing.at(time);
    for (const term of ['import', 'export', 'harvest', 'growth', 'catch'] as const) {
      const sums = mean[term];
      if (sums === undefined) continue;
      conditions[term]?.forEach((rate, s) => {
        sums[s] += share * rate;
      });
    }
    time = until;
  }
  return mean;
}

import { InputError } from '../errors.ts';
import type { FoodWeb } from '../web/food-web.ts';
import { basalSpecies } from '../web/structure.ts';
import { speciesTrait } from '../web/traits.ts';
import { type NoiseSettings, yearlyNoise } from './noise.ts';
import { type Schedule, ScheduleLookup, TIME_ROUNDING } from './schedule.ts';

/** What the environment does to each species, as yearly rates. Treat the arrays as read-only. */
export interface Conditions {
  readonly import: Float64Array;
  readonly export: Float64Array;
  readonly harvest: Float64Array;
  /** The factor on the growth rate of producers that grow logistically. */
  readonly growth: Float64Array;
}

/** The conditions through time. They are constant between changes. */
export interface Forcing {
  /** The conditions in force from `time` on. */
  at(time: number): Conditions;
  /** The first time after `time` at which the conditions may change, or Infinity. */
  nextChange(time: number): number;
}

export interface ForcingSettings extends NoiseSettings {
  readonly schedule?: Schedule;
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

/** Returns the forcing of each run. Run k of every model meets the same one. */
export function forcingByRun(
  web: FoodWeb,
  settings: ForcingSettings = {},
): (run: number) => Forcing {
  const stated = statedConditions(web);
  const { schedule, noise = 0 } = settings;
  const base: Forcing =
    schedule === undefined
      ? { at: () => stated, nextChange: () => Infinity }
      : new ScheduleLookup(web, stated, schedule);
  if (!(noise >= 0)) throw new InputError(`The noise must be 0 or more, not ${noise}.`);
  if (noise === 0) return () => base;

  const isProducer = basalSpecies(web);
  return (run) => {
    const factorOf = yearlyNoise(web, settings, run);
    const yearOf = (time: number): number => Math.floor(time + TIME_ROUNDING);
    return {
      nextChange: (time) => Math.min(base.nextChange(time), yearOf(time) + 1),
      at(time: number): Conditions {
        const calm = base.at(time);
        const [imports, growth] = [calm.import.slice(), calm.growth.slice()];
        for (let s = 0; s < imports.length; s++) {
          if (imports[s] === 0 && !isProducer[s]) continue;
          growth[s] = factorOf(s, yearOf(time));
          imports[s] *= growth[s];
        }
        return { import: imports, export: calm.export, harvest: calm.harvest, growth };
      },
    };
  };
}

/** The mean conditions over a step, for models that hold them constant within it. */
export function meanConditions(forcing: Forcing, from: number, to: number): Conditions {
  const first = forcing.at(from);
  if (forcing.nextChange(from) >= to - TIME_ROUNDING) return first;
  const [imports, exports, harvest, growth] = [0, 1, 2, 3].map(
    () => new Float64Array(first.import.length),
  );
  const mean: Conditions = { import: imports, export: exports, harvest, growth };
  for (let time = from; time < to - TIME_ROUNDING;) {
    const until = Math.min(to, forcing.nextChange(time));
    const share = (until - time) / (to - from);
    const conditions = forcing.at(time);
    for (const term of ['import', 'export', 'harvest', 'growth'] as const) {
      conditions[term].forEach((rate, s) => (mean[term][s] += share * rate));
    }
    time = until;
  }
  return mean;
}

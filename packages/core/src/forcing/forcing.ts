import { InputError } from '../errors.ts';
import type { FoodWeb } from '../web/food-web.ts';
import { basalSpecies } from '../web/structure.ts';
import { type Conditions, type Forcing, TIME_ROUNDING, statedConditions } from './conditions.ts';
import { type NoiseSettings, yearlyNoise } from './noise.ts';
import { ScheduleLookup } from './schedule-lookup.ts';
import { type Schedule, forcesCatch } from './schedule.ts';

export interface ForcingSettings extends NoiseSettings {
  readonly schedule?: Schedule;
}

/** Returns the forcing of each run. Run k of every model meets the same one. */
export function forcingByRun(
  web: FoodWeb,
  settings: ForcingSettings = {},
): (run: number) => Forcing {
  const { schedule, noise = 0 } = settings;
  const base = forcingWithoutNoise(web, schedule);
  if (!(noise >= 0)) throw new InputError(`The noise must be 0 or more, not ${noise}.`);
  if (noise === 0) return () => base;

  const isProducer = basalSpecies(web);
  return (run) => {
    const factorOf = yearlyNoise(web, settings, run);
    return {
      nextChange: (time) => Math.min(base.nextChange(time), yearOf(time) + 1),
      at(time: number): Conditions {
        const calm = base.at(time);
        const imports = calm.import.slice();
        const growth = calm.growth.slice();
        for (let s = 0; s < imports.length; s++) {
          if (imports[s] === 0 && !isProducer[s]) continue;
          growth[s] = factorOf(s, yearOf(time));
          imports[s] *= growth[s];
        }
        return { ...calm, import: imports, growth };
      },
    };
  };
}

function forcingWithoutNoise(web: FoodWeb, schedule: Schedule | undefined): Forcing {
  if (schedule === undefined) {
    const stated = statedConditions(web);
    return { at: () => stated, nextChange: () => Infinity };
  }
  const lookup = new ScheduleLookup(web, schedule);
  if (!forcesCatch(schedule)) return lookup;
  // A catch sets a new harvest rate each year, even if the amount stays the same.
  return {
    at: (time) => lookup.at(time),
    nextChange: (time) => Math.min(lookup.nextChange(time), yearOf(time) + 1),
  };
}

function yearOf(time: number): number {
  return Math.floor(time + TIME_ROUNDING);
}

import { InputError } from '../errors.ts';
import { type Random, normal, randomStream } from '../random.ts';
import type { FoodWeb } from '../web/food-web.ts';

export interface NoiseSettings {
  readonly seed?: number;
  /** The log-sd of the yearly factor on each import. Its mean is 1. */
  readonly noise?: number;
  /** The correlation between one year's log factor and the next: AR(1) noise. */
  readonly noiseMemory?: number;
}

export const DEFAULT_SEED = 1;

interface Series {
  readonly random: Random;
  readonly deviates: number[];
}

/** The lognormal factor of each species in each year of one run. */
export function yearlyNoise(
  web: FoodWeb,
  { seed = DEFAULT_SEED, noise = 0, noiseMemory = 0 }: NoiseSettings,
  run: number,
): (species: number, year: number) => number {
  if (!(Math.abs(noiseMemory) < 1)) {
    throw new InputError(`The noise memory must lie between -1 and 1, not ${noiseMemory}.`);
  }
  const innovation = Math.sqrt(1 - noiseMemory ** 2);
  const series: (Series | undefined)[] = [];
  return (species, year) => {
    // A stream per name keeps each species' noise the same whatever the order of rows.
    const { random, deviates } = (series[species] ??= {
      random: randomStream(seed, `noise/${web.species[species].name}`, run),
      deviates: [],
    });
    while (deviates.length <= year) {
      const last = deviates.at(-1);
      const fresh = normal(random);
      deviates.push(last === undefined ? fresh : noiseMemory * last + innovation * fresh);
    }
    return Math.exp(noise * deviates[year] - noise ** 2 / 2);
  };
}

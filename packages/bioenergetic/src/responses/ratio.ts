import type { FunctionalResponse } from './response.ts';

/** The ratio-dependent response, in which only food per consumer counts. `exponent` is 1 + q. */
export function ratio(exponent: number): FunctionalResponse {
  return {
    fullness: (food, consumers) => food / (consumers ** exponent + food),
    slopes: (food, consumers) => {
      const halfSaturation = consumers ** exponent;
      const total = halfSaturation + food;
      const rise = exponent * consumers ** (exponent - 1);
      return [halfSaturation / total / total, (-rise * (food / total)) / total];
    },
  };
}

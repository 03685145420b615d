import type { FunctionalResponse } from './response.ts';

/** The Beddington–DeAngelis response, in which consumers get in each other's way. */
export function beddington(interference: number): FunctionalResponse {
  return {
    fullness: (food, consumers) => food / (1 + interference * consumers + food),
    slopes: (food, consumers) => {
      const halfSaturation = 1 + interference * consumers;
      const square = (halfSaturation + food) ** 2;
      return [halfSaturation / square, (-interference * food) / square];
    },
  };
}

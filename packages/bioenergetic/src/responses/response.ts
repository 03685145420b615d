import { InputError, formatNumber } from '@foodweb/core';

/**
 * A functional response: how full a consumer is, from 0 to 1. Its intake is then shared among its
 * prey in proportion to their parts of `food`.
 */
export interface FunctionalResponse {
  /** What results call it. By default, "custom". */
  readonly name?: string;
  /**
   * `food` is Σ attack × prey^(1+q), and `consumers` is the consumer's own biomass. Both are in the
   * units that the rates choose. It must be 0 without food, and must not fall as food rises.
   */
  fullness(food: number, consumers: number): number;
  /** ∂/∂food and ∂/∂consumers. Without it, finite differences are used. */
  slopes?(food: number, consumers: number): readonly [number, number];
}

const NUDGE = 1e-6;

export function slopesOf(
  response: FunctionalResponse,
  food: number,
  consumers: number,
): readonly [number, number] {
  if (response.slopes !== undefined) return response.slopes(food, consumers);
  const up = 1 + NUDGE;
  const down = 1 - NUDGE;
  const byFood =
    response.fullness(food * up, consumers) - response.fullness(food * down, consumers);
  const byConsumers =
    response.fullness(food, consumers * up) - response.fullness(food, consumers * down);
  return [byFood / (2 * NUDGE * food), consumers > 0 ? byConsumers / (2 * NUDGE * consumers) : 0];
}

/** The food at which one unit of consumers has the given fullness, or undefined if there is none. */
export function foodFor(response: FunctionalResponse, fullness: number): number | undefined {
  let low = 1e-100;
  let high = 1e100;
  for (let k = 0; k < 70; k++) {
    const middle = Math.sqrt(low * high);
    const reached = response.fullness(middle, 1);
    if (Number.isNaN(reached) && middle < 1e12)
      throw new InputError(
        `The functional response gives NaN for a food of ${formatNumber(middle)}.`,
      );
    if (reached < fullness) low = middle;
    else high = middle;
  }
  const found = Math.abs(response.fullness(high, 1) - fullness) <= 1e-12 * fullness;
  return found && high < 1e12 ? high : undefined;
}

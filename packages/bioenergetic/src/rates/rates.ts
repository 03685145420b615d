import type { Random } from '@foodweb/core';
import type { Producers } from '../producers.ts';
import { type BioenergeticOptions, responseOf } from '../options.ts';
import { beddington } from '../responses/beddington.ts';
import { holling } from '../responses/holling.ts';
import { ratio } from '../responses/ratio.ts';
import type { FunctionalResponse } from '../responses/response.ts';

/** The parameters of the equations in ../yodzis-innes, which say what each one means. */
export interface Rates {
  readonly exponent: number;
  readonly response: FunctionalResponse;
  readonly foodUnit: Float64Array;
  readonly consumerUnit: Float64Array;
  readonly attack: Float64Array;
  readonly appetite: Float64Array;
  readonly efficiency: Float64Array;
  readonly losses: Float64Array;
  readonly producers?: Producers;
  /** 0 for a species whose import logistic growth replaces, and 1 for the rest. */
  readonly importShare: Float64Array;
  /** Import, export and harvest are yearly rates, and are multiplied by this. */
  readonly yearsPerTimeUnit: number;
  readonly timeUnit?: string;
  readonly threshold: Float64Array;
  /** The state that the rates were calibrated to hold steady, if they were. */
  readonly reference?: Float64Array;
  /** How many numbers these rates were made from. */
  readonly parameters: number;
  readonly assumptions: readonly string[];
  start(random: Random): Float64Array;
}

export function chosenResponse(
  options: BioenergeticOptions,
  q: number,
  interference: number,
): FunctionalResponse {
  const response = responseOf(options);
  if (response === 'holling') return holling;
  if (response === 'beddington') return beddington(interference);
  return response === 'ratio' ? ratio(1 + q) : response;
}

/** The values that matter: interference does only in the Beddington–DeAngelis response. */
export function inUse(
  options: BioenergeticOptions,
  values: Readonly<Record<string, number>>,
): [string, number][] {
  return Object.entries(values).filter(
    ([name]) => responseOf(options) === 'beddington' || (name !== 'c' && name !== 'd'),
  );
}

/** "The response is holling, with q = 1, K = 2." */
export function parametersInWords(
  options: BioenergeticOptions,
  values: Readonly<Record<string, number>>,
): string {
  const response = responseOf(options);
  const pairs = inUse(options, values).map(
    ([name, value]) => `${name} = ${Number(value.toPrecision(6))}`,
  );
  return `The response is ${typeof response === 'string' ? response : "the user's own"}, with ${pairs.join(', ')}.`;
}

export function filled(length: number, value: number): Float64Array {
  return new Float64Array(length).fill(value);
}

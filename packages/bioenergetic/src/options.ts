import { SOLVER_OPTION, TOLERANCES } from '@foodweb/core/ode';
import { z } from 'zod';
import type { FunctionalResponse } from './responses/response.ts';

const positive = (description: string): z.ZodOptional<z.ZodNumber> =>
  z.number().positive().optional().describe(description);
const notNegative = (description: string): z.ZodOptional<z.ZodNumber> =>
  z.number().min(0).optional().describe(description);
const share = (description: string): z.ZodOptional<z.ZodNumber> =>
  z.number().positive().max(1).optional().describe(description);

const isResponse = (value: unknown): boolean =>
  value instanceof Object && 'fullness' in value && typeof value.fullness === 'function';

const FIELDS = z.object({
  rates: z
    .enum(['balanced', 'uniform', 'allometric'])
    .default('balanced')
    .describe('Where rates come from: the reference state, one value for all, or body mass'),
  response: z
    .union([z.enum(['holling', 'beddington', 'ratio']), z.custom<FunctionalResponse>(isResponse)])
    .optional()
    .describe('The functional response: holling, or beddington if allometric'),
  q: notNegative(
    'From type II (0) to type III (1): 1 if balanced; 0.2 if uniform holling, else 0; 2.97 if allometric',
  ),
  c: notNegative('Interference, for beddington: 1 if balanced, 0.2 if uniform'),
  threshold: notNegative(
    'Extinction threshold: 1e-6 of the reference if balanced; a biomass otherwise, 1e-10 if uniform',
  ),
  capacity: z
    .enum(['shared', 'separate'])
    .optional()
    .describe("Producers' capacity: separate if uniform, shared if allometric"),
  K: positive('Carrying capacity: 1 if uniform, 0.0338 if allometric'),
  r: positive('Uniform: growth rate of producers, 1'),
  x: notNegative('Uniform: metabolic rate, 0.5'),
  y: notNegative('Uniform: greatest intake over metabolic rate, 6'),
  e: share('Uniform: conversion efficiency, 1'),
  B0: positive('Uniform: half-saturation biomass, 0.5'),
  fr: positive('Allometric: realised share of the greatest growth rate, 0.598'),
  fJInvertebrate: positive('Allometric: realised share of the greatest ingestion, 0.798'),
  fJVertEcto: positive('Allometric: the same for ectotherm vertebrates, 0.747'),
  fJVertEndo: positive('Allometric: the same for endotherms, 1'),
  d: notNegative('Allometric: interference per unit of biomass, for beddington, 1.18'),
  W: positive('Allometric: half-saturation biomass, 1.6e-4'),
  eProducer: share('Allometric: assimilation of producers, 0.5'),
  eConsumer: share('Allometric: assimilation of consumers, 0.5'),
  fe: share('Allometric: share of the kill that is eaten, 1'),
  a: positive('Allometric: competition among producers, 1'),
  volume: positive('Allometric: a species is extinct below one individual in this volume, 83337'),
  solver: SOLVER_OPTION,
  tolerance: TOLERANCES.optional().describe(
    'Relative error allowed in each step: 1e-8, or 1e-6 when settling',
  ),
});

export type BioenergeticOptions = z.infer<typeof FIELDS>;

const FOR_ALL = ['rates', 'response', 'q', 'threshold', 'solver', 'tolerance'];
const FOR_RATES = {
  balanced: ['c'],
  uniform: ['c', 'capacity', 'K', 'r', 'x', 'y', 'e', 'B0'],
  allometric: [
    'capacity',
    'K',
    'fr',
    'fJInvertebrate',
    'fJVertEcto',
    'fJVertEndo',
    'd',
    'W',
    'eProducer',
    'eConsumer',
    'fe',
    'a',
    'volume',
  ],
};

export function responseOf({
  rates,
  response,
}: BioenergeticOptions): NonNullable<BioenergeticOptions['response']> {
  return response ?? (rates === 'allometric' ? 'beddington' : 'holling');
}

/** An option that would do nothing is refused, since the user evidently expects it to do something. */
export const OPTIONS: z.ZodType<BioenergeticOptions> = FIELDS.superRefine((options, context) => {
  const refuse = (name: string, message: string): void =>
    context.addIssue({ code: 'custom', path: [name], message });
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || FOR_ALL.includes(name)) continue;
    if (!FOR_RATES[options.rates].includes(name))
      refuse(name, `it has no effect with rates=${options.rates}`);
    else if (
      (name === 'c' || name === 'd') &&
      value !== 0 &&
      responseOf(options) !== 'beddington'
    ) {
      refuse(name, 'it has an effect only with response=beddington');
    }
  }
  if (options.volume !== undefined && options.threshold !== undefined)
    refuse('volume', 'give either volume or threshold');
});

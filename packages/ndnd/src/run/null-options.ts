import { z } from 'zod';

/** The options that ndnd and mmm share. */
export const SAMPLING_OPTIONS = {
  deadEnd: z
    .enum(['back', 'stop'])
    .default('back')
    .describe('At a state with no way on: go back and draw again, or stop'),
  patience: z
    .number()
    .positive()
    .max(1e4)
    .default(1)
    .describe('Multiplies the work allowed for going back from dead ends'),
  sweeps: z
    .int()
    .min(1)
    .max(1e6)
    .optional()
    .describe('Sweeps of the sampler for each draw; by default, chosen for the web'),
};

export interface DeadEndPolicy {
  readonly deadEnd: 'back' | 'stop';
  /** Multiplies the work allowed for going back. */
  readonly patience: number;
}

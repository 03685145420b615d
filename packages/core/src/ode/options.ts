import { z } from 'zod';

/** The option `solver` of every such model. */
export const SOLVER_OPTION: z.ZodDefault<
  z.ZodEnum<{ auto: 'auto'; odex: 'odex'; stiff: 'stiff' }>
> = z
  .enum(['auto', 'odex', 'stiff'])
  .default('auto')
  .describe('The integrator; auto chooses one for each stretch of time');

/** The valid values of the option `tolerance`. Each model adds its default. */
export const TOLERANCES: z.ZodNumber = z.number().min(1e-13).max(1e-3);

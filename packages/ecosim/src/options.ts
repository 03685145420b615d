import { z } from 'zod';

export interface EcosimOptions {
  readonly vulnerability: number;
  readonly handling: number;
  readonly threshold: number;
  readonly solver: 'auto' | 'odex' | 'stiff';
  readonly tolerance: number;
}

export const OPTIONS: z.ZodType<EcosimOptions> = z.object({
  vulnerability: z
    .number()
    .gt(1)
    .default(2)
    .describe('From bottom-up control (near 1) to top-down (large). A trait overrides it'),
  handling: z
    .number()
    .gt(1)
    .default(1000)
    .describe('How many times intake can rise when prey are abundant'),
  threshold: z
    .number()
    .min(0)
    .lt(1)
    .default(1e-6)
    .describe('A living group is extinct below this share of its reference biomass'),
  solver: z
    .enum(['auto', 'odex', 'stiff'])
    .default('auto')
    .describe('The integrator; auto chooses one for each stretch of time'),
  tolerance: z
    .number()
    .min(1e-13)
    .max(1e-3)
    .default(1e-6)
    .describe('Relative error allowed in each step'),
});

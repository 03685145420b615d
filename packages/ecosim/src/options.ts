import { SOLVER_OPTION, TOLERANCES } from '@foodweb/core/ode';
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
  solver: SOLVER_OPTION,
  tolerance: TOLERANCES.default(1e-6).describe('Relative error allowed in each step'),
});

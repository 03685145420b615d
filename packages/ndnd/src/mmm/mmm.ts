import type { FoodWeb, Model, Simulator } from '@foodweb/core';
import { sweepsFor } from '@foodweb/numerics/sampler';
import { z } from 'zod';
import { brokenLimits } from '../broken-limits/broken-limits.ts';
import type { NdndOptions } from '../ndnd/ndnd.ts';
import { SAMPLING_OPTIONS } from '../run/null-options.ts';
import { NULL_NEEDS, nullSimulator } from '../run/null-simulator.ts';
import { BiomassBox } from './biomass-box.ts';
import { SteadyFlows } from './steady-flows.ts';
import { MmmStepper } from './stepper.ts';
import { MULLON_2009 } from '../references.ts';

export interface MmmOptions extends NdndOptions {
  readonly vertices: number;
}

/** Cuts that are nearly parallel push the centre away from the mean, so the walk is made longer. */
const SWEEP_FACTOR = 4;

/** Mullon's minimal model (Mullon, Fréon, Cury, Shannon & Roy 2009). */
export const mmm: Model<MmmOptions> = {
  id: 'mmm',
  summary:
    'Null model: each year, biomass is drawn uniformly from the nearby states with steady flows',
  description:
    'a minimal model, in which biomass is drawn uniformly from the nearby states that have steady flows',
  references: [MULLON_2009],
  slowOnLargeWebs: true,
  followsCatch: true,
  options: z.object({
    ...SAMPLING_OPTIONS,
    vertices: z
      .int()
      .min(1)
      .max(1000)
      .default(5)
      .describe('Random vertices whose mean gives the flows'),
  }),
  needs: () => [...NULL_NEEDS],
  prepare,
};

function prepare(web: FoodWeb, options: MmmOptions): Simulator {
  const steady = new SteadyFlows(web);
  const { sweeps = SWEEP_FACTOR * sweepsFor(web.species.length), vertices } = options;
  return nullSimulator(web, options, {
    id: mmm.id,
    assumptions: [
      'Inertia limits what the web does to a species: its range widens by what a change in forcing would do.',
      `The flows of each step hold its final biomass steady, and are the mean of ${vertices} random vertices.`,
    ],
    stepper: (request, trajectory) =>
      new MmmStepper(web, steady, request, trajectory, { sweeps, vertices }),
    brokenLimits(request, trajectory) {
      const box = new BiomassBox(web, request.step);
      return brokenLimits(web, request, trajectory, {
        biomassLimits(start) {
          box.around(start.biomass, box.forcedShift(start));
          return box;
        },
      });
    },
  });
}

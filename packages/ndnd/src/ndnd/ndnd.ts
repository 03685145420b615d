import type { Model } from '@foodweb/core';
import { z } from 'zod';
import { PLANQUE_2014 } from '../references.ts';
import { type DeadEndPolicy, SAMPLING_OPTIONS } from '../run/null-options.ts';
import { NULL_NEEDS, nullSimulator } from '../run/null-simulator.ts';
import { uniformFlows } from './uniform-flows.ts';

export interface NdndOptions extends DeadEndPolicy {
  readonly sweeps?: number;
}

/** Non-deterministic network dynamics (Planque, Lindstrøm & Subbey 2014). */
export const ndnd: Model<NdndOptions> = {
  id: 'ndnd',
  summary: 'Null model: each year, flows are drawn uniformly from all that the constraints allow',
  description:
    'non-deterministic network dynamics, in which flows are drawn uniformly from all that mass balance, satiation, inertia and refuge allow',
  references: [PLANQUE_2014],
  followsCatch: true,
  options: z.object(SAMPLING_OPTIONS),
  needs: () => [...NULL_NEEDS],
  prepare: (web, options) =>
    nullSimulator(web, options, {
      id: ndnd.id,
      assumptions: [],
      ...uniformFlows(web, options.sweeps),
    }),
};

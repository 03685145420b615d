import {
  type FoodWeb,
  type Model,
  type RunRequest,
  type Simulator,
  type TrajectoryDraft,
  linkEfficiencies,
  speciesTrait,
  statedConditions,
} from '@foodweb/core';
import { z } from 'zod';
import { type DeadEndPolicy, SAMPLING_OPTIONS } from '../null-options.ts';
import { NULL_NEEDS, nullSimulator } from '../null-simulator.ts';
import { mixingOf } from '../mixing-finding.ts';
import { sweepsFor, Sampler, type SamplerState } from '@foodweb/numerics/sampler';
import { flowPolytope } from './constraints.ts';
import { StepLimits } from './step-limits.ts';
import { NdndStepper, type Workshop } from './stepper.ts';
import { PLANQUE_2014 } from '../references.ts';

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
  options: z.object(SAMPLING_OPTIONS),
  needs: () => [...NULL_NEEDS],
  prepare,
};

interface Training {
  /** Every run starts the sampler from here, so that none depends on the runs before it. */
  readonly state: SamplerState;
  readonly sweeps: number;
}

function prepare(web: FoodWeb, options: NdndOptions): Simulator {
  const workshop: Workshop = {
    web,
    sampler: new Sampler(flowPolytope(web)),
    limits: new StepLimits(web),
    statedImport: speciesTrait(web, 'import'),
    efficiency: linkEfficiencies(web),
  };
  let training: Training | undefined;
  return nullSimulator(web, options, {
    id: ndnd.id,
    assumptions: [],
    stepper(request: RunRequest, trajectory: TrajectoryDraft): NdndStepper {
      training ??= train(workshop, options);
      workshop.sampler.restore(training.state);
      return new NdndStepper(workshop, request, trajectory, training.sweeps);
    },
  });
}

/** Tunes the sampler on the web's first year. */
function train({ web, sampler, limits }: Workshop, { sweeps }: NdndOptions): Training {
  const stated = statedConditions(web);
  limits.impose(sampler.polytope, speciesTrait(web, 'biomass'), 1, stated, stated.import);
  const feasible = sampler.settle(limits.span) === undefined;
  return {
    state: sampler.save(),
    sweeps: sweeps ?? sweepsFor(web.links.length, feasible ? mixingOf(sampler) : undefined),
  };
}

import { type FoodWeb, linkEfficiencies, speciesTrait, statedConditions } from '@foodweb/core';
import { Sampler, type SamplerState, SparseSampler, sweepsFor } from '@foodweb/numerics/sampler';
import type { Anchor } from '../anchored/anchor.ts';
import { brokenLimits } from '../broken-limits/broken-limits.ts';
import { mixingOf } from '../run/mixing-finding.ts';
import type { NullModel } from '../run/null-simulator.ts';
import { BiomassStep } from './biomass-step.ts';
import { hasFirstStep } from './first-step.ts';
import { StepLimits } from './step-limits.ts';
import { NdndStepper, type PreparedWeb } from './stepper.ts';

interface Tuning {
  /** Every run starts the sampler from here, so that none depends on the runs before it. */
  readonly state: SamplerState;
  readonly sweeps: number;
}

/** What ndnd and anchored share: each step draws the flows uniformly, and the biomass follows. */
export function uniformFlows(
  web: FoodWeb,
  sweeps: number | undefined,
  anchor?: Anchor,
): Pick<NullModel, 'stepper' | 'surelyStarts' | 'brokenLimits'> {
  const limits = new StepLimits(web, anchor);
  // Availability is tight for every prey, which fills the tableau with tiny entries.
  const sampler =
    anchor === undefined ? new Sampler(limits.polytope) : new SparseSampler(limits.polytope);
  const prepared: PreparedWeb = { web, limits, sampler, efficiency: linkEfficiencies(web) };
  let tuning: Tuning | undefined;
  return {
    stepper(request, trajectory): NdndStepper {
      tuning ??= tune(prepared, sweeps);
      sampler.restore(tuning.state);
      return new NdndStepper(prepared, request, trajectory, tuning.sweeps);
    },
    surelyStarts: (request) => hasFirstStep(web, request, anchor),
    brokenLimits(request, trajectory) {
      const biomassStep = new BiomassStep(web, anchor);
      return brokenLimits(web, request, trajectory, {
        anchor,
        biomassLimits(start) {
          biomassStep.begin(start, request.step);
          return biomassStep.limits;
        },
      });
    },
  };
}

/** Tunes the sampler on the web's first year. */
function tune({ web, sampler, limits }: PreparedWeb, sweeps: number | undefined): Tuning {
  const stated = statedConditions(web);
  limits.impose({ biomass: speciesTrait(web, 'biomass'), now: stated, before: stated }, 1);
  const feasible = sampler.settle(limits.span) === undefined;
  return {
    state: sampler.save(),
    sweeps: sweeps ?? sweepsFor(web.links.length, feasible ? mixingOf(sampler) : undefined),
  };
}

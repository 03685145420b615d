import {
  type FoodWeb,
  type RunRequest,
  balance,
  blankTrajectory,
  hasTrait,
  isInputError,
  isNoSolutionError,
  linkTrait,
  speciesTrait,
} from '@foodweb/core';
import { Sampler } from '@foodweb/numerics/sampler';
import type { Polytope } from '@foodweb/numerics/simplex';
import type { Anchor } from '../anchored/anchor.ts';
import { StepConditions } from '../run/step-conditions.ts';
import { StepLimits } from './step-limits.ts';

/** Whether any flows meet the limits of the first step. It neither tunes the sampler nor draws. */
export function hasFirstStep(web: FoodWeb, request: RunRequest, anchor?: Anchor): boolean {
  const trajectory = blankTrajectory(web, { years: request.step, step: request.step });
  trajectory.biomass.set(speciesTrait(web, 'biomass'));
  const conditions = new StepConditions(web, request.forcing, trajectory);
  conditions.moveTo(0);
  const limits = new StepLimits(web, anchor);
  limits.impose(conditions, request.step);
  // The reference flows usually do, and to try them takes no linear programme.
  const flows = referenceFlows(web);
  if (flows !== undefined && admits(limits.polytope, flows)) return true;
  return new Sampler(limits.polytope).settle(limits.span) === undefined;
}

function referenceFlows(web: FoodWeb): Float64Array | undefined {
  if (web.links.every((link) => hasTrait(link, 'flow'))) return linkTrait(web, 'flow');
  try {
    return balance(web).flows;
  } catch (error) {
    if (isInputError(error) || isNoSolutionError(error)) return undefined;
    throw error;
  }
}

/** For a polytope that has had no pivot, so that the flows are its free variables. */
function admits(polytope: Polytope, flows: Float64Array): boolean {
  const { lower, upper, value } = polytope;
  value.set(flows);
  polytope.recompute();
  return value.every((amount, variable) => lower[variable] <= amount && amount <= upper[variable]);
}

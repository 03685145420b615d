import {
  BALANCE_TRAITS,
  type BrokenLimit,
  type Finding,
  type FoodWeb,
  type Inspection,
  type RunRequest,
  type Simulator,
  type Trait,
  type Trajectory,
  type TrajectoryDraft,
  blankTrajectory,
  countParameters,
  formatNumber,
  hasTrait,
  listOf,
  speciesTrait,
  zeroBiomassEvents,
} from '@foodweb/core';
import type { Mixing } from '@foodweb/numerics/sampler';
import type { BindingLog } from './bindings.ts';
import { type Stepper, deadEndError, stepThrough } from './dead-ends.ts';
import { flowRanges } from '../infeasibility/explain.ts';
import type { DeadEndPolicy } from './null-options.ts';
import { mixingFinding } from './mixing-finding.ts';
import type { StepConditions } from './step-conditions.ts';

export const NULL_NEEDS: readonly Trait[] = [
  'biomass',
  'losses',
  'inertia',
  'assimilation',
  'satiation',
];
const NULL_TRAITS = [
  ...BALANCE_TRAITS,
  'inertia',
  'satiation',
  'refuge',
  'ceiling',
  'minFlow',
  'maxFlow',
];

export interface NullStepper extends Stepper {
  readonly log: BindingLog;
  readonly conditions: StepConditions;
  readonly sweeps: number;
  /** How well the draw from `row` mixes, if there is one. It may overwrite the row after. */
  mixingAt(row: number): Mixing | undefined;
}

/** What sets one constrained null model apart from another. */
export interface NullModel {
  readonly id: string;
  readonly assumptions: readonly string[];
  /** The traits that it reads beyond those of every null model. */
  readonly extraTraits?: readonly string[];
  stepper(request: RunRequest, trajectory: TrajectoryDraft): NullStepper;
  surelyStarts?(request: RunRequest): boolean;
  brokenLimits(request: RunRequest, trajectory: Trajectory): BrokenLimit[];
}

export function nullSimulator(web: FoodWeb, policy: DeadEndPolicy, model: NullModel): Simulator {
  const start = speciesTrait(web, 'biomass');
  const begin = (
    request: RunRequest,
    biomass: Float64Array = start,
  ): [NullStepper, TrajectoryDraft] => {
    const trajectory = blankTrajectory(web, request);
    trajectory.biomass.set(biomass);
    return [model.stepper(request, trajectory), trajectory];
  };
  return {
    assumptions: [...nullAssumptions(web, policy), ...model.assumptions],
    parameters: countParameters(web, [...NULL_TRAITS, ...(model.extraTraits ?? [])]),
    surelyStarts: (request) => model.surelyStarts?.(request) ?? false,
    brokenLimits: (request, trajectory) => model.brokenLimits(request, trajectory),
    run(request: RunRequest): Trajectory {
      const [stepper, trajectory] = begin(request);
      const deadEnds = stepThrough(trajectory.time, stepper, policy, web.links.length);
      const events = [
        ...zeroBiomassEvents(web, trajectory),
        ...deadEnds,
        ...stepper.conditions.cappedCatches(),
      ];
      return { ...trajectory, events, bindings: stepper.log.summary() };
    },
    inspect(request: RunRequest): Inspection {
      const [stepper] = begin({ ...request, years: request.step });
      const mixing = stepper.mixingAt(0);
      const step = stepper.lastStep();
      if (mixing === undefined) throw deadEndError(step, 0);
      return {
        findings: [mixingFinding(model.id, stepper.sweeps, 'In the first year', [mixing])],
        flowRanges: () => flowRanges(step),
      };
    },
    audit(request: RunRequest, { biomass, time }: Trajectory): Finding[] {
      const [stepper] = begin(request, biomass);
      const steps = time.length - 1;
      // Backwards, since a step may overwrite the row after it.
      const rows = new Set([steps - 1, Math.floor(steps / 2), 0]);
      const measured = [...rows].flatMap((row) => stepper.mixingAt(row) ?? []);
      const where = 'At the start, middle and end of the first run';
      return [
        mixingFinding(model.id, stepper.sweeps, where, measured),
        ...stepFindings(request.step),
      ];
    },
  };
}

function nullAssumptions(web: FoodWeb, { deadEnd }: DeadEndPolicy): string[] {
  const bare = web.species
    .filter((species) => !hasTrait(species, 'refuge'))
    .map(({ name }) => name);
  return [
    ...(deadEnd === 'back'
      ? ['At a dead end the run goes back and draws again, so runs are conditioned on survival.']
      : []),
    ...(bare.length > 0
      ? [`No refuge is stated for ${listOf(bare)}, so biomass may sink towards 0.`]
      : []),
  ];
}

function stepFindings(step: number): Finding[] {
  if (step === 1) return [];
  const text = `The step of ${formatNumber(step)} years is part of the model: draws are independent, so yearly variability is about ${formatNumber(Math.sqrt(step), 2)} times that with yearly steps.`;
  return [{ text, warning: true }];
}

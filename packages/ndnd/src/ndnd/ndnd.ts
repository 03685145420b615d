import {
  type Finding,
  type FoodWeb,
  type Inspection,
  type Model,
  NoSolutionError,
  type RunRequest,
  type Simulator,
  type Trajectory,
  type TrajectoryDraft,
  blankTrajectory,
  linkEfficiencies,
  randomStream,
  speciesTrait,
  statedConditions,
  zeroBiomassEvents,
} from '@foodweb/core';
import { z } from 'zod';
import { type DeadEndPolicy, stepThrough } from '../dead-ends.ts';
import { flowRanges } from '../infeasibility/explain.ts';
import { auditedRows, nullAssumptions, nullParameters, stepFindings } from '../null-findings.ts';
import { SAMPLING_OPTIONS } from '../null-options.ts';
import { type Mixing, measureMixing, mixingFinding, sweepsFor } from '../sampler/mixing.ts';
import { Sampler, type SamplerState } from '../sampler/sampler.ts';
import { flowPolytope } from './constraints.ts';
import { StepLimits } from './step-limits.ts';
import { NdndStepper, type Workshop } from './stepper.ts';

export interface NdndOptions extends DeadEndPolicy {
  readonly sweeps?: number;
}

/** Non-deterministic network dynamics (Planque, Lindstrøm & Subbey 2014). */
export const ndnd: Model<NdndOptions> = {
  id: 'ndnd',
  summary: 'Null model: each year, flows are drawn uniformly from all that the constraints allow',
  options: z.object(SAMPLING_OPTIONS),
  needs: () => ['biomass', 'losses', 'inertia', 'assimilation', 'satiation'],
  prepare: (web, options) => new NdndSimulator(web, options),
};

interface Training {
  /** Every run starts the sampler from here, so that none depends on the runs before it. */
  readonly state: SamplerState;
  readonly sweeps: number;
}

class NdndSimulator implements Simulator {
  readonly assumptions: readonly string[];
  readonly parameters: number;
  private readonly workshop: Workshop;
  private readonly options: NdndOptions;
  private readonly start: Float64Array;
  private trained: Training | undefined;

  constructor(web: FoodWeb, options: NdndOptions) {
    const sampler = new Sampler(flowPolytope(web));
    const limits = new StepLimits(web);
    this.workshop = {
      web,
      sampler,
      limits,
      statedImport: speciesTrait(web, 'import'),
      efficiency: linkEfficiencies(web),
    };
    this.options = options;
    this.start = speciesTrait(web, 'biomass');
    this.parameters = nullParameters(web);
    this.assumptions = nullAssumptions(web, options);
  }

  run(request: RunRequest): Trajectory {
    const { web } = this.workshop;
    const trajectory = this.blank(request);
    const stepper = this.stepper(request, trajectory);
    const deadEnds = stepThrough(trajectory.time, stepper, this.options, web.links.length);
    const events = [...zeroBiomassEvents(web, trajectory), ...deadEnds];
    return { ...trajectory, events, bindings: stepper.log.summary() };
  }

  inspect(request: RunRequest): Inspection {
    const stepper = this.stepper(request, this.blank({ ...request, years: request.step }));
    if (stepper.settle(0) !== undefined) {
      throw new NoSolutionError(`The first year has no solution. ${stepper.explain(0)}`);
    }
    return {
      findings: [
        mixingFinding('ndnd', this.training().sweeps, 'In the first year', [this.measure()]),
      ],
      flowRanges: () => flowRanges(...stepper.settledStep(0)),
    };
  }

  audit(request: RunRequest, { biomass }: Trajectory): Finding[] {
    const replay = { ...this.blank(request), biomass };
    const stepper = this.stepper(request, replay);
    const measured = auditedRows(replay.time.length - 1).flatMap((row) =>
      stepper.settle(row) === undefined ? [this.measure()] : [],
    );
    const where = 'At the start, middle and end of the first run';
    return [
      mixingFinding('ndnd', this.training().sweeps, where, measured),
      ...stepFindings(request.step),
    ];
  }

  private blank(request: RunRequest): TrajectoryDraft {
    const trajectory = blankTrajectory(this.workshop.web, request);
    trajectory.biomass.set(this.start);
    return trajectory;
  }

  private stepper(request: RunRequest, trajectory: TrajectoryDraft): NdndStepper {
    const { state, sweeps } = this.training();
    this.workshop.sampler.restore(state);
    return new NdndStepper(this.workshop, request, trajectory, sweeps);
  }

  /** Tunes the sampler on the web's first year, when it is first needed. */
  private training(): Training {
    if (this.trained !== undefined) return this.trained;
    const { web, sampler, limits } = this.workshop;
    const stated = statedConditions(web);
    limits.impose(sampler.polytope, this.start, 1, stated, stated.import);
    const feasible = sampler.settle(limits.span) === undefined;
    const state = sampler.save();
    const sweeps =
      this.options.sweeps ?? sweepsFor(web.links.length, feasible ? this.measure() : undefined);
    return (this.trained = { state, sweeps });
  }

  private measure(): Mixing {
    return measureMixing(this.workshop.sampler, randomStream(0, 'mixing'));
  }
}

import {
  type FoodWeb,
  type Model,
  NoSolutionError,
  type RunRequest,
  type Simulator,
  type Trajectory,
  type TrajectoryDraft,
  blankTrajectory,
  randomStream,
  speciesTrait,
  zeroBiomassEvents,
} from '@foodweb/core';
import { z } from 'zod';
import { stepThrough } from '../dead-ends.ts';
import { flowRanges } from '../infeasibility/explain.ts';
import { type NdndOptions, ndnd } from '../ndnd/ndnd.ts';
import { auditedRows, nullAssumptions, nullParameters, stepFindings } from '../null-findings.ts';
import { SAMPLING_OPTIONS } from '../null-options.ts';
import { type Mixing, measureMixing, mixingFinding, sweepsFor } from '../sampler/mixing.ts';
import { SteadyFlows } from './steady-flows.ts';
import { MmmStepper } from './stepper.ts';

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
  options: z.object({
    ...SAMPLING_OPTIONS,
    vertices: z
      .int()
      .min(1)
      .max(1000)
      .default(5)
      .describe('Random vertices whose mean gives the flows'),
  }),
  needs: (options) => ndnd.needs(options),
  prepare,
};

function prepare(web: FoodWeb, options: MmmOptions): Simulator {
  const steady = new SteadyFlows(web);
  const sweeps = options.sweeps ?? SWEEP_FACTOR * sweepsFor(web.species.length);
  const begin = (
    request: RunRequest,
    biomass: Float64Array = speciesTrait(web, 'biomass'),
  ): [MmmStepper, TrajectoryDraft] => {
    const trajectory = blankTrajectory(web, request);
    trajectory.biomass.set(biomass);
    return [
      new MmmStepper(web, steady, request, trajectory, { sweeps, vertices: options.vertices }),
      trajectory,
    ];
  };
  const mixingAt = (stepper: MmmStepper, row: number): Mixing[] =>
    stepper.advance(row) === undefined && stepper.sampler !== undefined
      ? [measureMixing(stepper.sampler, randomStream(0, 'mixing'))]
      : [];

  return {
    assumptions: [
      ...nullAssumptions(web, options),
      'Inertia limits what the web does to a species: its range widens by what a change in forcing would do.',
      `The flows of each step hold its final biomass steady, and are the mean of ${options.vertices} random vertices.`,
    ],
    parameters: nullParameters(web),
    run(request: RunRequest): Trajectory {
      const [stepper, trajectory] = begin(request);
      const deadEnds = stepThrough(trajectory.time, stepper, options, web.links.length);
      const events = [...zeroBiomassEvents(web, trajectory), ...deadEnds];
      return { ...trajectory, events, bindings: stepper.log.summary() };
    },
    inspect(request) {
      const [stepper] = begin({ ...request, years: request.step });
      const measured = mixingAt(stepper, 0);
      if (measured.length === 0)
        throw new NoSolutionError(`The first year has no solution. ${stepper.explain(0)}`);
      return {
        findings: [mixingFinding('mmm', sweeps, 'In the first year', measured)],
        flowRanges: () => flowRanges(...stepper.stepFrom(0)),
      };
    },
    audit(request, { biomass, time }) {
      const [stepper] = begin(request, biomass);
      // Backwards, since each step overwrites the row after it.
      const measured = auditedRows(time.length - 1)
        .toReversed()
        .flatMap((row) => mixingAt(stepper, row));
      const where = 'At the start, middle and end of the first run';
      return [mixingFinding('mmm', sweeps, where, measured), ...stepFindings(request.step)];
    },
  };
}

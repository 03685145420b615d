import type { FoodWeb } from '../web/food-web.ts';
import { type ConfiguredModel, callModel, needsOf } from './configure.ts';
import {
  brokenLimitsFault,
  equilibriumFault,
  findingsFault,
  simulatorFault,
  stationaryFault,
  trajectoryFault,
} from './contract.ts';
import type {
  BrokenLimit,
  Equilibrium,
  Finding,
  Inspection,
  RunRequest,
  Stationary,
} from './model.ts';
import { countParameters } from './needs.ts';
import { watchedForcing } from './run-progress.ts';
import type { Trajectory } from './trajectory.ts';

/** A simulator whose every answer is checked. Where the model lacks a method, the answer is undefined or empty. */
export interface CheckedSimulator {
  readonly assumptions: readonly string[];
  readonly parameters: number;
  readonly timeUnit: string | undefined;
  /** `run` is the run's number, for messages. */
  run(request: RunRequest, run: number): Trajectory;
  inspect(request: RunRequest): Inspection;
  surelyStarts(request: RunRequest): boolean;
  audit(request: RunRequest, trajectory: Trajectory): Finding[];
  brokenLimits(request: RunRequest, trajectory: Trajectory): BrokenLimit[] | undefined;
  settle(request: RunRequest): Stationary | undefined;
  equilibrium(request: RunRequest, near: Float64Array): Equilibrium | undefined;
}

/** Prepares a model on a calibrated web. */
export function checkedSimulator(web: FoodWeb, configured: ConfiguredModel): CheckedSimulator {
  const { label, model, options } = configured;
  const simulator = callModel(configured, () => model.prepare(web, options), simulatorFault);
  const inspect = simulator.inspect?.bind(simulator);
  const settle = simulator.settle?.bind(simulator);
  const brokenLimits = simulator.brokenLimits?.bind(simulator);
  const run = (request: RunRequest, number: number): Trajectory =>
    callModel(
      { model, label: number === 0 ? label : `${label}, run ${number + 1}` },
      () => simulator.run({ ...request, forcing: watchedForcing(request.forcing, request.years) }),
      (trajectory) => trajectoryFault(web, request, trajectory),
    );
  return {
    assumptions: simulator.assumptions,
    parameters: simulator.parameters ?? countParameters(web, needsOf(configured)),
    timeUnit: simulator.timeUnit,
    run,
    inspect(request: RunRequest): Inspection {
      if (inspect !== undefined)
        return callModel(
          configured,
          () => inspect(request),
          (found) => findingsFault(found?.findings),
        );
      run({ ...request, years: request.step }, 0);
      return { findings: [] };
    },
    surelyStarts: (request) =>
      callModel(configured, () => simulator.surelyStarts?.(request) === true),
    audit: (request, trajectory) =>
      callModel(configured, () => simulator.audit?.(request, trajectory) ?? [], findingsFault),
    brokenLimits: (request, trajectory) =>
      brokenLimits &&
      callModel(configured, () => brokenLimits(request, trajectory), brokenLimitsFault),
    settle: (request) =>
      settle &&
      callModel(
        configured,
        () => settle(request),
        (state) => stationaryFault(web, state),
      ),
    equilibrium: (request, near) =>
      callModel(
        configured,
        () => simulator.equilibrium?.(request, near),
        (state) => equilibriumFault(web, state),
      ),
  };
}

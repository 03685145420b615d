import { type ForcingSettings, forcingByRun } from '../forcing/forcing.ts';
import { DEFAULT_SEED } from '../forcing/noise.ts';
import { randomStream } from '../random.ts';
import { refuseUnknownSettings } from '../text/settings.ts';
import type { FoodWeb } from '../web/food-web.ts';
import { calibrate } from './calibrate.ts';
import { checkedSimulator } from './checked-simulator.ts';
import type { ConfiguredModel } from './configure.ts';
import { calendarFindings, forcingNotes, refuseUnfollowedCatch } from './forcing-notes.ts';
import type {
  BrokenLimit,
  Equilibrium,
  Finding,
  Inspection,
  RunRequest,
  Stationary,
} from './model.ts';
import { type Trajectory, meanOfRows, stepCount } from './trajectory.ts';

export const DEFAULT_YEARS = 200;
export const RUN_SETTINGS: readonly (keyof RunSettings)[] = [
  'years',
  'step',
  'seed',
  'noise',
  'noiseMemory',
  'schedule',
];

export interface RunSettings extends ForcingSettings {
  readonly years?: number;
  readonly step?: number;
}

/** A model prepared on a web, from which any numbered run can be had. */
export interface Simulation {
  readonly assumptions: readonly string[];
  readonly parameters: number;
  readonly timeUnit: string | undefined;
  run(run?: number): Trajectory;
  inspect(): Inspection;
  /** Whether the model has a quick proof that a run can begin. */
  surelyStarts?(): boolean;
  audit(run: number, trajectory: Trajectory): Finding[];
  /** Which of this null's physical limits run `run` of another model breaks. Undefined if it knows none. */
  brokenLimits?(run: number, trajectory: Trajectory): BrokenLimit[] | undefined;
  /** The model's own stationary state. Without one, or if conditions vary, the mean of a run's second half. */
  settle(run?: number): Stationary;
  equilibrium(near: Float64Array): Equilibrium | undefined;
}

/** Checks the model's needs and prepares it. All that the model returns is checked too. */
export function simulate(
  web: FoodWeb,
  configured: ConfiguredModel,
  settings: RunSettings = {},
): Simulation {
  refuseUnknownSettings('simulate', settings, RUN_SETTINGS);
  return prepareSimulation(web, configured, settings);
}

/** As `simulate`, for a plan that holds other settings too. */
export function prepareSimulation(
  web: FoodWeb,
  configured: ConfiguredModel,
  settings: RunSettings,
): Simulation {
  const { years = DEFAULT_YEARS, step = 1, seed = DEFAULT_SEED, schedule } = settings;
  stepCount({ years, step });
  const forcingOf = forcingByRun(web, settings);
  refuseUnfollowedCatch(configured, schedule);
  const calibrated = calibrate(web, configured);
  const simulator = checkedSimulator(calibrated, configured);
  const { timeUnit } = simulator;
  const isConstant = forcingOf(0).nextChange(0) === Infinity;
  const request = (run: number): RunRequest => ({
    years,
    step,
    forcing: forcingOf(run),
    random: randomStream(seed, 'model', run),
  });
  const notes = forcingNotes(schedule, years, timeUnit);
  return {
    assumptions: [...new Set([...calibrated.assumptions, ...simulator.assumptions, ...notes])],
    parameters: simulator.parameters,
    timeUnit,
    run: (run = 0) => simulator.run(request(run), run),
    inspect: () => simulator.inspect(request(0)),
    surelyStarts: () => simulator.surelyStarts(request(0)),
    audit: (run, trajectory) => [
      ...simulator.audit(request(run), trajectory),
      ...calendarFindings(schedule, timeUnit),
    ],
    brokenLimits: (run, trajectory) => simulator.brokenLimits(request(run), trajectory),
    settle(run: number = 0): Stationary {
      const settled = isConstant ? simulator.settle(request(run)) : undefined;
      return settled ?? lateMean(web, simulator.run(request(run), run));
    },
    equilibrium: (near) => (isConstant ? simulator.equilibrium(request(0), near) : undefined),
  };
}

function lateMean(web: FoodWeb, { time, biomass, flows }: Trajectory): Stationary {
  const half = Math.floor((time.length - 1) / 2);
  return {
    biomass: meanOfRows(biomass, web.species.length, half + 1),
    flows: flows && meanOfRows(flows, web.links.length, half),
    time: time[time.length - 1],
    rule: 'the mean over the second half of the run',
  };
}

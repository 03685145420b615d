import { type ForcingSettings, forcingByRun } from '../forcing/forcing.ts';
import { DEFAULT_SEED } from '../forcing/noise.ts';
import type { Schedule } from '../forcing/schedule.ts';
import { randomStream } from '../random.ts';
import { refuseUnknownSettings } from '../text/settings.ts';
import type { FoodWeb } from '../web/food-web.ts';
import { type ConfiguredModel, callModel, needsOf } from './configure.ts';
import {
  changedWebFault,
  equilibriumFault,
  findingsFault,
  simulatorFault,
  stationaryFault,
  trajectoryFault,
} from './contract.ts';
import type { Equilibrium, Finding, Inspection, RunRequest, Stationary } from './model.ts';
import { countParameters, requireTraits } from './needs.ts';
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
  audit(run: number, trajectory: Trajectory): Finding[];
  /** The model's own stationary state. Without one, or if conditions vary, the mean of a run's second half. */
  settle(run?: number): Stationary;
  equilibrium(near: Float64Array): Equilibrium | undefined;
}

/** The web with the model's derived traits written out. Calibrating it again changes nothing. */
export function calibrate(web: FoodWeb, configured: ConfiguredModel): FoodWeb {
  const { label, model, options } = configured;
  requireTraits(web, needsOf(configured), label);
  return callModel(
    configured,
    () => (model.calibrate === undefined ? web : model.calibrate(web, options)),
    (calibrated) => changedWebFault(web, calibrated),
  );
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
  const { label, model, options } = configured;
  const { years = DEFAULT_YEARS, step = 1, seed = DEFAULT_SEED } = settings;
  stepCount({ years, step });
  const forcingOf = forcingByRun(web, settings);
  const calm = forcingOf(0).nextChange(0) === Infinity;
  const calibrated = calibrate(web, configured);
  const simulator = callModel(configured, () => model.prepare(calibrated, options), simulatorFault);
  const request = (run: number): RunRequest => ({
    years,
    step,
    forcing: forcingOf(run),
    random: randomStream(seed, 'model', run),
  });
  const run = (number: number = 0, length: number = years): Trajectory =>
    callModel(
      { model, label: number === 0 ? label : `${label}, run ${number + 1}` },
      () => simulator.run({ ...request(number), years: length }),
      (trajectory) => trajectoryFault(web, { years: length, step }, trajectory),
    );
  const [inspect, settle] = [simulator.inspect?.bind(simulator), simulator.settle?.bind(simulator)];
  return {
    assumptions: [
      ...new Set([
        ...calibrated.assumptions,
        ...simulator.assumptions,
        ...forcingNotes(settings.schedule, years, simulator.timeUnit),
      ]),
    ],
    parameters: simulator.parameters ?? countParameters(calibrated, needsOf(configured)),
    timeUnit: simulator.timeUnit,
    run: (number) => run(number),
    inspect(): Inspection {
      if (inspect !== undefined)
        return callModel(
          configured,
          () => inspect(request(0)),
          (found) => findingsFault(found?.findings),
        );
      run(0, step);
      return { findings: [] };
    },
    audit: (number, trajectory) => [
      ...callModel(
        configured,
        () => simulator.audit?.(request(number), trajectory) ?? [],
        findingsFault,
      ),
      ...calendarFindings(settings.schedule, simulator.timeUnit),
    ],
    settle: (number = 0) =>
      calm && settle !== undefined
        ? callModel(
            configured,
            () => settle(request(number)),
            (state) => stationaryFault(web, state),
          )
        : lateMean(web, run(number)),
    equilibrium: (near) =>
      calm
        ? callModel(
            configured,
            () => simulator.equilibrium?.(request(0), near),
            (state) => equilibriumFault(web, state),
          )
        : undefined,
  };
}

function forcingNotes(schedule: Schedule | undefined, years: number, timeUnit?: string): string[] {
  const unused = schedule?.changes.filter(({ time }) => time >= years).length ?? 0;
  return [
    unused > 0 &&
      `The run ends at time ${years}, and so does not reach ${unused} of the forcing's changes.`,
    schedule !== undefined &&
      timeUnit !== undefined &&
      `The forcing's times are read in ${timeUnit}.`,
  ].filter((note) => note !== false);
}

function calendarFindings(schedule: Schedule | undefined, timeUnit?: string): Finding[] {
  if (schedule?.startYear === undefined || timeUnit === undefined) return [];
  return [
    {
      text: `The forcing is in calendar years, but this model counts time in ${timeUnit}. Each year of the forcing lasts one of those.`,
      warning: true,
    },
  ];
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

import { InputError, inContext } from '../errors.ts';
import { type ForcingSettings, forcingByRun } from '../forcing/forcing.ts';
import { DEFAULT_SEED } from '../forcing/noise.ts';
import { randomStream } from '../random.ts';
import type { FoodWeb } from '../web/food-web.ts';
import type { Equilibrium, Finding, Inspection, Model, RunRequest, Stationary } from './model.ts';
import { countParameters, requireTraits } from './needs.ts';
import { readOptions } from './options.ts';
import { type Trajectory, meanOfRows, stepCount, trajectoryFault } from './trajectory.ts';

/** A model with its options settled. */
export interface ConfiguredModel<Options = unknown> {
  /** `id:key=value`, with only the options that were given. */
  readonly label: string;
  readonly model: Model<Options>;
  readonly given: Readonly<Record<string, unknown>>;
  readonly options: Options;
}

export interface RunSettings extends ForcingSettings {
  readonly years: number;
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

export function configure<Options>(
  model: Model<Options>,
  given: Readonly<Record<string, unknown>> = {},
): ConfiguredModel<Options> {
  const pairs = Object.entries(given)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${value instanceof Object ? 'custom' : String(value)}`);
  const label = pairs.length === 0 ? model.id : `${model.id}:${pairs.join(',')}`;
  return { label, model, given, options: readOptions(model, given) };
}

/** The web with the model's derived traits written out. Calibrating it again changes nothing. */
export function calibrate(web: FoodWeb, { label, model, options }: ConfiguredModel): FoodWeb {
  requireTraits(web, model.needs(options), label);
  return inContext(label, () => model.calibrate?.(web, options) ?? web);
}

/** Checks the model's needs and prepares it. Every trajectory is checked before it is returned. */
export function simulate(
  web: FoodWeb,
  configured: ConfiguredModel,
  settings: RunSettings,
): Simulation {
  const { label, model, options } = configured;
  const { years, step = 1, seed = DEFAULT_SEED } = settings;
  const steps = stepCount({ years, step });
  const forcingOf = forcingByRun(web, settings);
  const calm = forcingOf(0).nextChange(0) === Infinity;
  const calibrated = calibrate(web, configured);
  const simulator = inContext(label, () => model.prepare(calibrated, options));
  const request = (run: number): RunRequest => ({
    years,
    step,
    forcing: forcingOf(run),
    random: randomStream(seed, 'model', run),
  });

  const run = (number: number = 0): Trajectory => {
    const context = number === 0 ? label : `${label}, run ${number + 1}`;
    const trajectory = inContext(context, () => simulator.run(request(number)));
    const fault = trajectoryFault(web, steps, trajectory);
    if (fault !== undefined) throw new InputError(`The model ${label} returned ${fault}.`);
    return trajectory;
  };
  return {
    assumptions: [...new Set([...calibrated.assumptions, ...simulator.assumptions])],
    parameters: simulator.parameters ?? countParameters(calibrated, model.needs(options)),
    timeUnit: simulator.timeUnit,
    run,
    inspect: () =>
      inContext(label, () => {
        if (simulator.inspect !== undefined) return simulator.inspect(request(0));
        simulator.run({ ...request(0), years: step });
        return { findings: [] };
      }),
    audit: (number, trajectory) => simulator.audit?.(request(number), trajectory) ?? [],
    settle: (number = 0) =>
      (calm ? inContext(label, () => simulator.settle?.(request(number))) : undefined) ??
      lateMean(web, run(number)),
    equilibrium: (near) => (calm ? simulator.equilibrium?.(request(0), near) : undefined),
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

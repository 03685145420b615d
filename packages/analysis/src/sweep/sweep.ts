import {
  type ConfiguredModel,
  type FoodWeb,
  InputError,
  NoSolutionError,
  calibrate,
  configure,
  randomStream,
  speciesNames,
} from '@foodweb/core';
import {
  DEFAULT_SEED,
  type Progress,
  RUN_SETTINGS,
  prepareSimulation,
} from '@foodweb/core/internal/simulation';
import { refuseUnknownSettings, requireCounts } from '@foodweb/core/internal/validation';
import { type Job, runJob } from '../job.ts';
import { type Described, describeModels } from '../runs/descriptions.ts';
import {
  type ExperimentSettings,
  type Outcome,
  fewRunsWarnings,
  longRun,
  rulesInWords,
} from '../runs/long-run.ts';
import { standardError } from '../statistics.ts';
import { type Conclusion, type SweepMark, conclude, marksOf } from './conclusions.ts';
import { jittered } from './jitter.ts';
import { type TraitTarget, scalingOf } from './scaling.ts';

export interface SweepPlan extends ExperimentSettings {
  /** A trait to scale by each of the `values`, or a model option to set to each. */
  readonly target?: TraitTarget | { readonly option: string };
  readonly values?: readonly number[];
  /** Repeats the whole sweep on webs whose traits are all perturbed, with this log-sd. */
  readonly jitter?: { readonly spread: number; readonly webs: number };
}

/** Where the model ends up at one value, or why it has no solution there. */
export type SweepPoint = { readonly value: number } & (
  | {
      readonly biomass: readonly number[];
      /** Only where several runs differ. */
      readonly standardError?: readonly number[];
      readonly flows?: readonly number[];
      readonly rule: string;
      readonly failure?: undefined;
    }
  | { readonly failure: string }
);

export interface Sweep extends Described {
  readonly model: string;
  /** What was varied, in words. Null if only jitter was. */
  readonly varied: string | null;
  readonly scaled: boolean;
  readonly species: readonly string[];
  readonly points: readonly SweepPoint[];
  readonly marks: readonly SweepMark[];
  readonly conclusions: readonly Conclusion[];
  readonly jitter?: { readonly spread: number; readonly webs: number; readonly unsolved: number };
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

export function sweepJob(
  uncalibrated: FoodWeb,
  model: ConfiguredModel,
  plan: SweepPlan,
): Job<Outcome, Sweep> {
  const { target, values = [1], jitter, seed = DEFAULT_SEED } = plan;
  if (target === undefined && jitter === undefined)
    throw new InputError('A sweep needs a trait or an option to vary, or a jitter.');
  if (target !== undefined && plan.values === undefined)
    throw new InputError('A sweep needs the values to try.');
  requireCounts({
    'The number of values': values.length,
    'The number of jittered webs': jitter?.webs,
  });
  const web = calibrate(uncalibrated, model);
  const scaling = target !== undefined && 'trait' in target ? scalingOf(web, target) : undefined;
  if (target !== undefined && 'trait' in target) refuseForced(target, plan);
  const option = target !== undefined && 'option' in target ? target.option : undefined;
  const models = values.map((value) =>
    option === undefined ? model : configure(model.model, { ...model.given, [option]: value }),
  );
  for (const value of [values[0], values[values.length - 1]]) scaling?.by(web, value);

  return {
    size: values.length * (1 + (jitter?.webs ?? 0)),
    layout: [values, jitter?.webs ?? 0],
    runsPerTask: plan.runs,
    task(index: number, progress?: Progress): Outcome {
      const [copy, point] = [Math.floor(index / values.length), index % values.length];
      const scaled = scaling?.by(web, values[point]) ?? web;
      return longRun(
        copy === 0 || jitter === undefined
          ? scaled
          : jittered(scaled, jitter.spread, randomStream(seed, 'jitter', copy)),
        models[point],
        plan,
        progress,
      );
    },
    finish(outcomes: readonly Outcome[]): Sweep {
      const [plain, ...copies] = Array.from(
        { length: outcomes.length / values.length },
        (_, copy) => outcomes.slice(copy * values.length, (copy + 1) * values.length),
      );
      if (plain.every((outcome) => outcome.failure !== undefined))
        throw new NoSolutionError(plain[0].failure);
      const solved = copies.filter((copy) =>
        copy.every((outcome, k) => outcome.failure === undefined || plain[k].failure !== undefined),
      );
      return {
        model: model.label,
        varied: scaling?.name ?? option ?? null,
        scaled: option === undefined,
        species: speciesNames(web),
        points: plain.map((outcome, k) => pointOf(values[k], outcome)),
        marks: marksOf(web, values, plain),
        conclusions: web.species.map(({ name }, s) => ({
          species: name,
          ...conclude(plain, solved, s),
        })),
        jitter: jitter && { ...jitter, unsolved: copies.length - solved.length },
        descriptions: describeModels([model]),
        warnings: fewRunsWarnings(plain),
        assumptions: [
          ...prepareSimulation(web, model, plan).assumptions,
          ...(option === undefined ? [] : [`In the sweep, ${option} takes each value in turn.`]),
          ...rulesInWords(plain),
        ],
      };
    },
  };
}

/** Follows the long-run biomass as a trait is scaled, or an option is set, over some values. */
export function sweep(web: FoodWeb, model: ConfiguredModel, plan: SweepPlan): Sweep {
  refuseUnknownSettings('sweep', plan, [...RUN_SETTINGS, 'runs', 'target', 'values', 'jitter']);
  return runJob(sweepJob(web, model, plan));
}

function pointOf(value: number, outcome: Outcome): SweepPoint {
  if (outcome.failure !== undefined) return { value, ...outcome };
  const { byRun, ...state } = outcome;
  return {
    value,
    ...state,
    standardError: byRun?.[0].length === 1 ? undefined : byRun?.map(standardError),
  };
}

function refuseForced({ trait, species = [] }: TraitTarget, { schedule }: SweepPlan): void {
  const forced = schedule?.changes.find(
    (change) =>
      change.trait === trait && (species.length === 0 || species.includes(change.species)),
  );
  if (forced !== undefined)
    throw new InputError(
      `The forcing sets the ${trait} of ${forced.species}, and would undo the sweep.`,
    );
}

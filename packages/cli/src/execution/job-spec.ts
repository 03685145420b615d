import {
  type Comparison,
  type Fit,
  type FitPlan,
  type KeystonePlan,
  type Keystones,
  type Power,
  type Sweep,
  type SweepPlan,
  patternsNamed,
} from '@foodweb/analysis';
import {
  ComparisonJob,
  type ComparisonOptions,
  Fitting,
  type Job,
  type PowerOptions,
  type Runs,
  type RunsPlan,
  keystoneJob,
  powerJob,
  runsJob,
  sweepJob,
} from '@foodweb/analysis/internal';
import type { ConfiguredModel, FoodWeb, ModelRegistry } from '@foodweb/core';
import type { Recipe } from '../recipe.ts';

type WithPatterns = { readonly patterns?: readonly string[] };

interface Settings {
  run: RunsPlan;
  compare: ComparisonOptions & WithPatterns;
  power: PowerOptions & WithPatterns;
  sweep: SweepPlan;
  keystone: KeystonePlan;
  screen: FitPlan;
  /** The starting points are added once the screening has found them. */
  fit: FitPlan & { readonly startingPoints?: Results['screen'] };
}

export interface Results {
  run: Runs;
  compare: Comparison;
  power: Power;
  sweep: Sweep;
  keystone: Keystones;
  screen: number[][];
  fit: Fit;
}

export type JobKind = keyof Settings;

/** A job as plain data, from which any thread or machine can build it. */
export interface JobSpec<Kind extends JobKind = JobKind> extends Recipe {
  readonly kind: Kind;
  /** Where there is a null, it is the first. */
  readonly models: readonly string[];
  readonly settings: Settings[Kind];
}

const BUILDERS: {
  [Kind in JobKind]: (
    webs: readonly FoodWeb[],
    models: ConfiguredModel[],
    settings: Settings[Kind],
  ) => Job<unknown, Results[Kind]>;
} = {
  run: ([web], [model], settings) => runsJob(web, model, settings),
  compare: ([web], [first, ...baselines], { patterns, ...settings }) =>
    new ComparisonJob(web, {
      ...settings,
      null: first,
      baselines,
      patterns: patterns && patternsNamed(patterns),
    }),
  power: ([web], [first, model], { patterns, ...settings }) =>
    powerJob(web, {
      ...settings,
      null: first,
      model,
      patterns: patterns && patternsNamed(patterns),
    }),
  sweep: ([web], [model], settings) => sweepJob(web, model, settings),
  keystone: ([web], [model], settings) => keystoneJob(web, model, settings),
  screen: (webs, [model], settings) => new Fitting(webs, model, settings).screening(),
  fit: (webs, [model], settings) =>
    new Fitting(webs, model, settings).climbing(settings.startingPoints),
};

export function buildJob<Kind extends JobKind>(
  { kind, webs, models, settings }: JobSpec<Kind>,
  registry: ModelRegistry,
): Job<unknown, Results[Kind]> {
  return BUILDERS[kind](
    webs,
    models.map((model) => registry.resolve(model)),
    settings,
  );
}

export function isKind<Kind extends JobKind>(spec: JobSpec, kind: Kind): spec is JobSpec<Kind> {
  return spec.kind === kind;
}

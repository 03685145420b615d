import {
  ComparisonJob,
  type ComparisonOptions,
  type FitPlan,
  Fitting,
  type Job,
  type KeystonePlan,
  type PowerOptions,
  type RunsPlan,
  type SweepPlan,
  keystoneJob,
  patternsNamed,
  powerJob,
  runsJob,
  sweepJob,
} from '@foodweb/analysis';
import type { ModelRegistry } from '@foodweb/core';
import type { Origin } from '../output/output.ts';

type WithPatterns = { readonly patterns?: readonly string[] };

interface Settings {
  run: RunsPlan;
  compare: ComparisonOptions & WithPatterns;
  power: PowerOptions & WithPatterns;
  sweep: SweepPlan;
  keystone: KeystonePlan;
  screen: FitPlan;
  fit: FitPlan & { readonly startingPoints: readonly (readonly number[])[] };
}

/** A job as plain data, from which any thread or machine can build it. */
export interface JobSpec<Kind extends keyof Settings = keyof Settings> extends Origin {
  readonly kind: Kind;
  /** Where there is a null, it is the first. */
  readonly models: readonly string[];
  readonly settings: Settings[Kind];
}

const resolved = (
  registry: ModelRegistry,
  { models }: JobSpec,
): ReturnType<ModelRegistry['resolve']>[] => models.map((model) => registry.resolve(model));
const patternsOf = ({ patterns }: WithPatterns): ReturnType<typeof patternsNamed> | undefined =>
  patterns && patternsNamed(patterns);

export const BUILDERS = {
  run: (spec: JobSpec<'run'>, registry: ModelRegistry): ReturnType<typeof runsJob> =>
    runsJob(spec.webs[0], resolved(registry, spec)[0], spec.settings),
  compare: (spec: JobSpec<'compare'>, registry: ModelRegistry): ComparisonJob => {
    const [first, ...baselines] = resolved(registry, spec);
    return new ComparisonJob(spec.webs[0], {
      ...spec.settings,
      null: first,
      baselines,
      patterns: patternsOf(spec.settings),
    });
  },
  power: (spec: JobSpec<'power'>, registry: ModelRegistry): ReturnType<typeof powerJob> => {
    const [first, model] = resolved(registry, spec);
    return powerJob(spec.webs[0], {
      ...spec.settings,
      null: first,
      model,
      patterns: patternsOf(spec.settings),
    });
  },
  sweep: (spec: JobSpec<'sweep'>, registry: ModelRegistry): ReturnType<typeof sweepJob> =>
    sweepJob(spec.webs[0], resolved(registry, spec)[0], spec.settings),
  keystone: (spec: JobSpec<'keystone'>, registry: ModelRegistry): ReturnType<typeof keystoneJob> =>
    keystoneJob(spec.webs[0], resolved(registry, spec)[0], spec.settings),
  screen: (spec: JobSpec<'screen'>, registry: ModelRegistry): ReturnType<Fitting['screening']> =>
    new Fitting(spec.webs, resolved(registry, spec)[0], spec.settings).screening(),
  fit: (spec: JobSpec<'fit'>, registry: ModelRegistry): ReturnType<Fitting['climbing']> =>
    new Fitting(spec.webs, resolved(registry, spec)[0], spec.settings).climbing(
      spec.settings.startingPoints,
    ),
};

export function buildJob<Kind extends keyof Settings>(
  spec: JobSpec<Kind>,
  registry: ModelRegistry,
): Job {
  const builders: {
    [Each in keyof Settings]: (spec: JobSpec<Each>, registry: ModelRegistry) => Job;
  } = BUILDERS;
  return builders[spec.kind](spec, registry);
}

export function isKind<Kind extends keyof Settings>(
  spec: JobSpec,
  kind: Kind,
): spec is JobSpec<Kind> {
  return spec.kind === kind;
}

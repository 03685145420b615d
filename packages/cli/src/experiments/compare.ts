import { type Comparison, patternsNamed, summariseComparison } from '@foodweb/analysis';
import {
  ComparisonJob,
  type ComparisonOptions,
  type Job,
  spreadTable,
  storedComparison,
} from '@foodweb/analysis/internal';
import { DEFAULT_MODELS, defaultBaselines } from '@foodweb/models';
import type { Context } from '../input/context.ts';
import { type WithPatterns, testSettings } from '../input/run-settings.ts';
import type { Presentation } from '../output/output.ts';
import { steadierNullAdvice } from './advice.ts';
import { type Experiment, type JobSpec, deliverWhole } from './experiment.ts';

type Settings = ComparisonOptions & WithPatterns;

export const experiment: Experiment<Settings, Job<unknown, Comparison>> = {
  defaultOut: 'foodweb-report.html',
  plan,
  job: ({ webs: [web], models: [nullModel, ...baselines], settings: { patterns, ...settings } }) =>
    new ComparisonJob(web, {
      ...settings,
      null: nullModel,
      baselines,
      patterns: patterns && patternsNamed(patterns),
    }),
  deliver: deliverWhole(present),
};

function plan(context: Context): { models: string[]; settings: Settings } {
  const { flags, webs, registry } = context;
  flags.needs('observed', ['observationError']);
  const baselines = flags.has('model')
    ? new Set(flags.all('model'))
    : defaultBaselines(webs[0], registry);
  return {
    models: [flags.text('null') ?? DEFAULT_MODELS.null, ...baselines],
    settings: {
      ...testSettings(context),
      baselineRuns: flags.whole('baselineRuns', 1),
      skipUnable: !flags.has('model'),
      observed: context.observed(),
    },
  };
}

function present(comparison: Comparison, spec: JobSpec<Settings>): Presentation {
  return {
    summary: summariseComparison(spec.webs[0], comparison, {
      steadierNull: steadierNullAdvice(spec),
    }),
    json: storedComparison(comparison, spec.settings),
    table: () => spreadTable(comparison),
    evidence: (report) => report.comparisonEvidence(spec.webs[0], comparison),
  };
}

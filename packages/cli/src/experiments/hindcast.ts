import { type Hindcast, summariseHindcast } from '@foodweb/analysis';
import {
  HindcastJob,
  type HindcastOptions,
  type Job,
  forecastTable,
  storedHindcast,
} from '@foodweb/analysis/internal';
import { DEFAULT_MODELS } from '@foodweb/models';
import type { Context } from '../input/context.ts';
import { givenSettings, seriesSettings } from '../input/run-settings.ts';
import type { Presentation } from '../output/output.ts';
import { steadierNullAdvice } from './advice.ts';
import { type Experiment, type JobSpec, deliverWhole } from './experiment.ts';

export const experiment: Experiment<HindcastOptions, Job<unknown, Hindcast>> = {
  defaultOut: 'foodweb-report.html',
  plan,
  job: ({ webs: [web], models: [nullModel, ...models], settings }) =>
    new HindcastJob(web, { ...settings, null: nullModel, models }),
  deliver: deliverWhole(present),
};

function plan(context: Context): { models: string[]; settings: HindcastOptions } {
  const { flags } = context;
  const { step, seed, schedule, noise, noiseMemory } = givenSettings(context);
  const models = flags.has('model') ? new Set(flags.all('model')) : DEFAULT_MODELS.hindcast;
  return {
    models: [flags.text('null') ?? DEFAULT_MODELS.steadyNull, ...models],
    settings: {
      step,
      seed,
      schedule,
      noise,
      noiseMemory,
      ...seriesSettings(context),
      holdout: flags.whole('holdout', 1),
      runs: flags.whole('runs', 1),
      trials: flags.whole('trials', 1, 1e5),
      observationError: flags.number('observationError', { least: 0 }),
      fit: !flags.isOff('fit'),
      skipUnable: !flags.has('model'),
    },
  };
}

function present(hindcast: Hindcast, spec: JobSpec<HindcastOptions>): Presentation {
  const [web] = spec.webs;
  return {
    summary: summariseHindcast(web, hindcast, { steadierNull: steadierNullAdvice(spec) }),
    json: storedHindcast(hindcast, spec.settings),
    table: () => forecastTable(hindcast),
    evidence: (report) => report.hindcastEvidence(web, hindcast),
  };
}

import { type Fit, type FitPlan, summariseFit } from '@foodweb/analysis';
import { Fitting, type Job, SHUFFLED_RATES } from '@foodweb/analysis/internal';
import { listOf } from '@foodweb/core';
import { isolatedSpecies } from '@foodweb/core/internal/web';
import { DEFAULT_MODELS } from '@foodweb/models';
import type { Context } from '../input/context.ts';
import { freeParameters } from '../input/free-parameters.ts';
import { runSettings } from '../input/run-settings.ts';
import type { Presentation } from '../output/output.ts';
import { warn } from '../output/terminal.ts';
import { type Experiment, type JobInputs, type JobSpec, deliverWhole } from './experiment.ts';

interface Settings extends FitPlan {
  /** They are added once the screening has found them. */
  readonly startingPoints?: readonly (readonly number[])[];
}

export const experiment: Experiment<Settings, Job<unknown, Fit>> = {
  activity: 'Climbing',
  plan,
  preliminary: { activity: 'Screening', job: screening },
  job: ({ webs, models: [model], settings }) =>
    new Fitting(webs, model, settings).climbing(settings.startingPoints),
  deliver: deliverWhole(present),
};

function screening({
  webs,
  models: [model],
  settings,
}: JobInputs<Settings>): Job<number, Settings> {
  const job = new Fitting(webs, model, settings).screening();
  return { ...job, finish: (scores) => ({ ...settings, startingPoints: job.finish(scores) }) };
}

function plan(context: Context): { models: string[]; settings: Settings } {
  const { flags, webs } = context;
  flags.needs('observed', ['startYear', 'relative', 'fittedWeb']);
  const isolated = [...new Set(webs.flatMap(isolatedSpecies))];
  if (isolated.length > 0)
    warn(
      `Species without links are fitted too, unless --drop-isolated is given: ${listOf(isolated)}.`,
    );
  return {
    models: [flags.text('model') ?? DEFAULT_MODELS.fit],
    settings: {
      ...runSettings(context),
      free: freeParameters(context),
      screen: flags.whole('screen', 1, 1e7),
      starts: flags.whole('starts', 0),
      evaluations: flags.whole('evaluations', 1),
      shuffle: flags.choice('shuffle', SHUFFLED_RATES),
    },
  };
}

function present(fit: Fit, spec: JobSpec<Settings>): Presentation {
  return {
    summary: summariseFit(fit),
    json: fit,
    table: () => [
      ['score', 'persisting', 'sse', ...fit.free.map(({ name }) => name)],
      ...fit.endpoints.map(({ score, persisting, sse, parameters }) => [
        score,
        persisting,
        sse,
        ...fit.free.map(({ name }) => parameters[name]),
      ]),
    ],
    evidence: (report) => report.fitEvidence(spec.webs, fit),
  };
}

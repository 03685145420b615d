import { type SeriesFit, type SeriesFitPlan, summariseSeriesFit } from '@foodweb/analysis';
import { type Job, seriesFitJob } from '@foodweb/analysis/internal';
import { InputError, createWeb } from '@foodweb/core';
import { DEFAULT_MODELS } from '@foodweb/models';
import type { Context } from '../input/context.ts';
import { givenSettings, seriesSettings } from '../input/run-settings.ts';
import type { Presentation } from '../output/output.ts';
import { type Experiment, finish } from './experiment.ts';

export const experiment: Experiment<SeriesFitPlan, Job<unknown, SeriesFit>> = {
  activity: 'Fitting',
  plan,
  job: ({ webs: [web], models: [model], settings }) => seriesFitJob(web, model, settings),
  async deliver({ job, parts }, output): Promise<void> {
    const { webDestination } = await import('../output/web-output.ts');
    const path = output.flags.text('fittedWeb');
    const destination = path === undefined ? undefined : webDestination(path, output);
    const fit = await finish(job, parts);
    await destination?.write(createWeb(fit.fittedWeb));
    await output.deliver(present(fit));
  },
};

function plan(context: Context): { models: string[]; settings: SeriesFitPlan } {
  const { flags, webs } = context;
  if (webs.length > 1) throw new InputError('A fit to time series takes one web.');
  flags.excludes('observed', [
    'screen',
    'starts',
    'evaluations',
    'shuffle',
    'years',
    'noise',
    'noiseMemory',
  ]);
  flags.excludes('shard', ['fittedWeb']);
  const { step, seed, schedule } = givenSettings(context);
  return {
    models: [flags.text('model') ?? DEFAULT_MODELS.seriesFit],
    settings: { step, seed, schedule, ...seriesSettings(context) },
  };
}

function present(fit: SeriesFit): Presentation {
  return {
    summary: summariseSeriesFit(fit),
    json: fit,
    table: () => [
      ['parameter', 'species', 'start', 'fitted', 'lower', 'upper'],
      ...fit.parameters.map(({ name, species, start, value, lower, upper }) => [
        name,
        species,
        start,
        value,
        lower,
        upper,
      ]),
    ],
    evidence: (report) => report.seriesFitEvidence(fit),
  };
}

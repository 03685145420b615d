import { type Power, patternsNamed, summarisePower } from '@foodweb/analysis';
import { type Job, PowerJob, type PowerOptions } from '@foodweb/analysis/internal';
import { speciesNames } from '@foodweb/core';
import { DEFAULT_MODELS } from '@foodweb/models';
import type { Context } from '../input/context.ts';
import { type WithPatterns, requiredModel, testSettings } from '../input/run-settings.ts';
import type { Presentation } from '../output/output.ts';
import { type Experiment, deliverWhole } from './experiment.ts';

type Settings = PowerOptions & WithPatterns;

export const experiment: Experiment<Settings, Job<unknown, Power>> = {
  plan,
  job: ({ webs: [web], models: [nullModel, model], settings: { patterns, ...settings } }) =>
    new PowerJob(web, {
      ...settings,
      null: nullModel,
      model,
      patterns: patterns && patternsNamed(patterns),
    }),
  deliver: deliverWhole(present),
};

function plan(context: Context): { models: string[]; settings: Settings } {
  const { flags, webs } = context;
  const settings = {
    ...testSettings(context),
    lengths: flags.numbers('lengths', { least: 1 }),
    trials: flags.whole('trials', 1, 1e5),
    species: flags.list('species', speciesNames(webs[0])),
  };
  return { models: [flags.text('null') ?? DEFAULT_MODELS.null, requiredModel(context)], settings };
}

function present(power: Power): Presentation {
  return {
    summary: summarisePower(power),
    json: power,
    table: () => [
      ['observed', 'years', 'falseAlarms', 'misses'],
      ...power.curves.flatMap(({ observed, falseAlarms, misses }) =>
        power.lengths.map((years, k) => [observed, years, falseAlarms[k], misses[k]]),
      ),
    ],
    evidence: (report) => report.powerEvidence(power),
  };
}

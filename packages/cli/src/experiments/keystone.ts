import { type KeystonePlan, type Keystones, summariseKeystones } from '@foodweb/analysis';
import { type Job, keystoneJob } from '@foodweb/analysis/internal';
import { DEFAULT_MODELS } from '@foodweb/models';
import type { Context } from '../input/context.ts';
import { runSettings } from '../input/run-settings.ts';
import type { Presentation } from '../output/output.ts';
import { type Experiment, deliverWhole } from './experiment.ts';

export const experiment: Experiment<KeystonePlan, Job<unknown, Keystones>> = {
  plan,
  job: ({ webs: [web], models: [model], settings }) => keystoneJob(web, model, settings),
  deliver: deliverWhole(present),
};

function plan(context: Context): { models: string[]; settings: KeystonePlan } {
  const { flags } = context;
  const settings = {
    ...runSettings(context),
    runs: flags.whole('runs', 1),
    factor: flags.number('factor'),
  };
  return { models: [flags.text('model') ?? DEFAULT_MODELS.perturbed], settings };
}

function present(keystones: Keystones): Presentation {
  const { species, effects } = keystones;
  return {
    summary: summariseKeystones(keystones),
    json: keystones,
    table: () => [
      ['favoured', 'affected', 'effect'],
      ...species.flatMap((one, s) => species.map((other, k) => [one, other, effects[s]?.[k]])),
    ],
    evidence: (report) => report.keystoneEvidence(keystones),
  };
}

import { type RunsJob, type RunsPlan, runsJob } from '@foodweb/analysis/internal';
import type { Context } from '../input/context.ts';
import { requiredModel, runSettings } from '../input/run-settings.ts';
import type { Experiment } from './experiment.ts';

export const experiment: Experiment<RunsPlan, RunsJob> = {
  plan,
  job: ({ webs: [web], models: [model], settings }) => runsJob(web, model, settings),
  async deliver(work, output): Promise<void> {
    const { deliverRuns } = await import('../output/run-output.ts');
    await deliverRuns(work, output);
  },
};

function plan(context: Context): { models: string[]; settings: RunsPlan } {
  const { flags } = context;
  const settings = {
    ...runSettings(context),
    runs: flags.whole('runs', 1) ?? 1,
    burnIn: flags.number('burnIn', { least: 0 }) ?? 0,
  };
  return { models: [requiredModel(context)], settings };
}

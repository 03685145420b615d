import { summarisePower } from '@foodweb/analysis';
import { speciesNames } from '@foodweb/core';
import { DEFAULT_MODELS } from '@foodweb/models';
import { launch } from '../execution/launch.ts';
import { type Presenter, presenter } from '../execution/stage.ts';
import { openContext, requiredModel, testSettings } from '../input/context.ts';
import { Flags } from '../input/flags.ts';

export async function execute(flags: Flags): Promise<void> {
  const context = await openContext(flags);
  const { webs } = context;
  const settings = {
    ...testSettings(context),
    lengths: flags.numbers('lengths', { least: 1 }),
    trials: flags.whole('trials', 1, 1e5),
    species: flags.list('species', speciesNames(webs[0])),
  };
  const models = [flags.text('null') ?? DEFAULT_MODELS.null, requiredModel(context)];
  await launch({ kind: 'power', models, settings }, context, present);
}

export const present: Presenter<'power'> = presenter((power) => ({
  summary: summarisePower(power),
  json: power,
  table: () => [
    ['observed', 'years', 'falseAlarms', 'misses'],
    ...power.curves.flatMap(({ observed, falseAlarms, misses }) =>
      power.lengths.map((years, k) => [observed, years, falseAlarms[k], misses[k]]),
    ),
  ],
  evidence: (report) => report.powerEvidence(power),
}));

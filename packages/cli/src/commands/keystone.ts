import { summariseKeystones } from '@foodweb/analysis';
import { DEFAULT_MODELS } from '@foodweb/models';
import { launch } from '../execution/launch.ts';
import { type Presenter, presenter } from '../execution/stage.ts';
import { openContext, runSettings } from '../input/context.ts';
import { Flags } from '../input/flags.ts';

export async function execute(flags: Flags): Promise<void> {
  const context = await openContext(flags);
  const settings = {
    ...runSettings(context),
    runs: flags.whole('runs', 1),
    factor: flags.number('factor'),
  };
  await launch(
    { kind: 'keystone', models: [flags.text('model') ?? DEFAULT_MODELS.perturbed], settings },
    context,
    present,
  );
}

export const present: Presenter<'keystone'> = presenter((keystones) => {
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
});

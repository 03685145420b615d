import { summariseKeystones } from '@foodweb/analysis';
import { BUILDERS, type JobSpec } from '../execution/job-spec.ts';
import { computeParts, finish } from '../execution/pool.ts';
import { essentialArguments } from '../input/command-line.ts';
import { openContext, runSettings } from '../input/context.ts';
import { Output } from '../output/output.ts';
import type { Invocation } from '../program.ts';

export async function execute(invocation: Invocation): Promise<void> {
  const context = await openContext(invocation);
  const { flags, webs, registry } = context;
  const settings = {
    ...runSettings(context),
    runs: flags.whole('runs', 1),
    factor: flags.number('factor'),
  };
  const spec: JobSpec<'keystone'> = {
    kind: 'keystone',
    command: essentialArguments(),
    webs,
    models: [flags.text('model') ?? 'neats'],
    settings,
  };
  const output = new Output(flags, spec);
  const job = BUILDERS.keystone(spec, registry);
  const keystones = await finish(job, computeParts(spec, job, flags));
  const { species, effects } = keystones;
  await output.deliver({
    summary: summariseKeystones(keystones),
    json: keystones,
    table: () => [
      ['favoured', 'affected', 'effect'],
      ...species.flatMap((one, s) => species.map((other, k) => [one, other, effects[s]?.[k]])),
    ],
    evidence: (report) => report.keystoneEvidence(keystones),
  });
}

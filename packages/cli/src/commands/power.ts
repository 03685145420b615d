import { summarisePower } from '@foodweb/analysis';
import { speciesNames } from '@foodweb/core';
import { BUILDERS, type JobSpec } from '../execution/job-spec.ts';
import { type Stage, launch } from '../execution/launch.ts';
import { finish } from '../execution/pool.ts';
import { essentialArguments } from '../input/command-line.ts';
import { openContext, requiredModel } from '../input/context.ts';
import { readNumber } from '../input/flags.ts';
import { Output } from '../output/output.ts';
import type { Invocation } from '../program.ts';
import { testSettings } from './compare.ts';

export async function execute(invocation: Invocation): Promise<void> {
  const context = await openContext(invocation);
  const { flags, webs } = context;
  const settings = {
    ...testSettings(context),
    lengths: flags.has('lengths')
      ? flags.list('lengths').map((text) => readNumber(text, 'lengths', 1))
      : undefined,
    trials: flags.whole('trials', 1, 1e5),
    species: flags.list('species', speciesNames(webs[0])),
  };
  const models = [flags.text('null') ?? 'ndnd', requiredModel(context)];
  await launch(
    { kind: 'power', command: essentialArguments(), webs, models, settings },
    context,
    present,
  );
}

export async function present(spec: JobSpec<'power'>, stage: Stage): Promise<void> {
  const output = new Output(stage.flags, spec);
  const job = BUILDERS.power(spec, stage.registry);
  const power = await finish(job, stage.parts(job));
  await output.deliver({
    summary: summarisePower(power),
    json: power,
    table: () => [
      ['observed', 'years', 'falseAlarms', 'misses'],
      ...power.curves.flatMap(({ observed, falseAlarms, misses }) =>
        power.lengths.map((years, k) => [observed, years, falseAlarms[k], misses[k]]),
      ),
    ],
    evidence: (report) => report.powerEvidence(power),
  });
}

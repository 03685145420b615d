import { type ParameterChoice, SHUFFLED_RATES, summariseFit } from '@foodweb/analysis';
import { InputError, isolatedSpecies, listOf } from '@foodweb/core';
import { BUILDERS, type JobSpec } from '../execution/job-spec.ts';
import { type Stage, launch } from '../execution/launch.ts';
import { computeParts, finish } from '../execution/pool.ts';
import { essentialArguments } from '../input/command-line.ts';
import { openContext, runSettings } from '../input/context.ts';
import { readNumber } from '../input/flags.ts';
import { Output } from '../output/output.ts';
import { warn } from '../output/terminal.ts';
import type { Invocation } from '../program.ts';

export async function execute(invocation: Invocation): Promise<void> {
  const context = await openContext(invocation);
  const { flags, webs, registry } = context;
  const isolated = [...new Set(webs.flatMap(isolatedSpecies))];
  if (isolated.length > 0)
    warn(`${listOf(isolated)} have no links, and are fitted too. --drop-isolated removes them.`);
  const screening: JobSpec<'screen'> = {
    kind: 'screen',
    command: essentialArguments(),
    webs,
    models: [flags.text('model') ?? 'bioenergetic:rates=allometric'],
    settings: {
      ...runSettings(context),
      free: flags.has('free') ? flags.list('free').map(readChoice) : undefined,
      screen: flags.whole('screen', 1, 1e7),
      starts: flags.whole('starts', 0),
      evaluations: flags.whole('evaluations', 1),
      shuffle: flags.choice('shuffle', SHUFFLED_RATES),
    },
  };
  // A bad --out should fail before the screening, and not after it.
  if (!flags.has('shard')) Output.check(flags, screening);
  // Every shard repeats the screening, and so finds the same points. Only the climbs are shared out.
  const job = BUILDERS.screen(screening, registry);
  const startingPoints = await finish(job, computeParts(screening, job, flags));
  await launch(
    { ...screening, kind: 'fit', settings: { ...screening.settings, startingPoints } },
    context,
    present,
  );
}

function readChoice(text: string): ParameterChoice {
  const parts =
    /^(?<name>[^=]+)(?:=(?<lower>[^:]+):(?<upper>[^:]+)(?::(?<scale>log|linear))?)?$/.exec(
      text,
    )?.groups;
  if (parts === undefined)
    throw new InputError(`--free takes name, name=low:high or name=low:high:log, not "${text}".`);
  if (!text.includes('=')) return { name: parts.name };
  const scale = (['log', 'linear'] as const).find((choice) => choice === parts.scale);
  return {
    name: parts.name,
    lower: readNumber(parts.lower, 'free'),
    upper: readNumber(parts.upper, 'free'),
    scale,
  };
}

export async function present(spec: JobSpec<'fit'>, stage: Stage): Promise<void> {
  const output = new Output(stage.flags, spec);
  const job = BUILDERS.fit(spec, stage.registry);
  const fit = await finish(job, stage.parts(job));
  await output.deliver({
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
  });
}

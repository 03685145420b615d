import { type ParameterChoice, summariseFit } from '@foodweb/analysis';
import { SHUFFLED_RATES } from '@foodweb/analysis/internal';
import { InputError, listOf } from '@foodweb/core';
import { readNumber } from '@foodweb/core/internal/validation';
import { isolatedSpecies } from '@foodweb/core/internal/web';
import { DEFAULT_MODELS } from '@foodweb/models';
import { launch } from '../execution/launch.ts';
import { type Presenter, presenter } from '../execution/stage.ts';
import { openContext, runSettings } from '../input/context.ts';
import { Flags } from '../input/flags.ts';
import { warn } from '../output/terminal.ts';

export async function execute(flags: Flags): Promise<void> {
  const context = await openContext(flags);
  const { webs } = context;
  const isolated = [...new Set(webs.flatMap(isolatedSpecies))];
  if (isolated.length > 0)
    warn(
      `Species without links are fitted too, unless --drop-isolated is given: ${listOf(isolated)}.`,
    );
  await launch(
    {
      kind: 'fit',
      models: [flags.text('model') ?? DEFAULT_MODELS.fit],
      settings: {
        ...runSettings(context),
        free: flags.has('free') ? flags.list('free').map(readChoice) : undefined,
        screen: flags.whole('screen', 1, 1e7),
        starts: flags.whole('starts', 0),
        evaluations: flags.whole('evaluations', 1),
        shuffle: flags.choice('shuffle', SHUFFLED_RATES),
      },
    },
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
    lower: readNumber('--free', parts.lower),
    upper: readNumber('--free', parts.upper),
    scale,
  };
}

export const present: Presenter<'fit'> = presenter((fit, spec) => ({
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
}));

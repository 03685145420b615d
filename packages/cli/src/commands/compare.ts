import { summariseComparison } from '@foodweb/analysis';
import { readObserved } from '@foodweb/formats';
import { DEFAULT_MODELS, defaultBaselines } from '@foodweb/models';
import { launch } from '../execution/launch.ts';
import { type Presenter, presenter } from '../execution/stage.ts';
import { MOST_RUNS, openContext, testSettings } from '../input/context.ts';
import { readSource } from '../input/files.ts';
import { Flags } from '../input/flags.ts';

export async function execute(flags: Flags): Promise<void> {
  const context = await openContext(flags);
  const { webs, reading } = context;
  const observed = flags.text('observed');
  flags.needs('observed', ['observationError']);
  await launch(
    {
      kind: 'compare',
      models: [
        flags.text('null') ?? DEFAULT_MODELS.null,
        ...(flags.has('model')
          ? new Set(flags.all('model'))
          : defaultBaselines(webs[0], context.registry)),
      ],
      settings: {
        ...testSettings(context),
        baselineRuns: flags.whole('baselineRuns', 1, MOST_RUNS),
        skipUnable: !flags.has('model'),
        observed:
          observed === undefined ? undefined : readObserved(readSource(observed), webs[0], reading),
      },
    },
    context,
    present,
  );
}

export const present: Presenter<'compare'> = presenter((comparison, spec) => {
  const { warnings: _, ...stored } = comparison;
  const { observed, patterns } = spec.settings;
  return {
    summary: summariseComparison(spec.webs[0], comparison),
    json: { ...stored, settings: { ...stored.settings, patterns, observed } },
    table: () => [
      ['model', 'quantity', 'subject', 'median', 'lower', 'upper', 'undefinedShare'],
      ...[stored.null, ...stored.baselines].flatMap(({ model, spreads }) =>
        spreads.map(({ median, lower, upper, undefinedShare }, k) => [
          model,
          stored.measures[k].quantity,
          stored.measures[k].subject,
          median,
          lower,
          upper,
          undefinedShare,
        ]),
      ),
    ],
    evidence: (report) => report.comparisonEvidence(spec.webs[0], comparison),
  };
}, 'foodweb-report.html');

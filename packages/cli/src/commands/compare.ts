import { summariseComparison } from '@foodweb/analysis';
import { readObserved } from '@foodweb/formats';
import { BUILDERS, type JobSpec } from '../execution/job-spec.ts';
import { type Stage, launch } from '../execution/launch.ts';
import { finish } from '../execution/pool.ts';
import { essentialArguments } from '../input/command-line.ts';
import { type Context, givenSettings, openContext } from '../input/context.ts';
import { readSource } from '../input/files.ts';
import { Output } from '../output/output.ts';
import type { Invocation } from '../program.ts';

const DEFAULT_BASELINES = [
  'bioenergetic:response=holling',
  'bioenergetic:response=beddington',
  'neats',
];
const MOST_RUNS = 1e6;

/** The flags that compare and power share. */
export function testSettings(context: Context): JobSpec<'compare' | 'power'>['settings'] {
  const { flags } = context;
  return {
    ...givenSettings(context),
    runs: flags.whole('runs', 1, MOST_RUNS),
    burnIn: flags.whole('burnIn', 0),
    patterns: flags.has('patterns') ? flags.list('patterns') : undefined,
    observationError: flags.number('observationError', 0),
    relative: flags.has('relative'),
  };
}

export async function execute(invocation: Invocation): Promise<void> {
  const context = await openContext(invocation);
  const { flags, webs, reading } = context;
  const observed = flags.text('observed');
  flags.needs('observed', ['observationError']);
  const spec: JobSpec<'compare'> = {
    kind: 'compare',
    command: essentialArguments(),
    webs,
    models: [
      flags.text('null') ?? 'ndnd',
      ...(flags.has('model') ? new Set(flags.all('model')) : DEFAULT_BASELINES),
    ],
    settings: {
      ...testSettings(context),
      baselineRuns: flags.whole('baselineRuns', 1, MOST_RUNS),
      skipUnable: !flags.has('model'),
      observed:
        observed === undefined ? undefined : readObserved(readSource(observed), webs[0], reading),
    },
  };
  await launch(spec, context, present);
}

export async function present(spec: JobSpec<'compare'>, stage: Stage): Promise<void> {
  const output = new Output(stage.flags, spec, 'foodweb-report.html');
  const job = BUILDERS.compare(spec, stage.registry);
  const comparison = await finish(job, stage.parts(job));
  const { portraits: _, warnings: __, ...stored } = comparison;
  const { observed, patterns } = spec.settings;
  await output.deliver({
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
  });
}

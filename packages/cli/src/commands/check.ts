import { listIfAny, sortedFindings, summariseBalance, table } from '@foodweb/analysis/internal';
import {
  type FoodWeb,
  InputError,
  type Inspection,
  type ModelRegistry,
  NoSolutionError,
  type RunSettings,
  counted,
  formatNumber,
  isNoSolutionError,
  linkName,
  simulate,
} from '@foodweb/core';
import { isUserError } from '@foodweb/core/internal/validation';
import { openContext, runSettings } from '../input/context.ts';
import { Flags } from '../input/flags.ts';
import { Output } from '../output/output.ts';
import { recipeOf } from '../recipe.ts';

/** Above this many links, what takes long is done only for models that are named. */
const MOST_LINKS_IN_FULL = 600;

interface ModelCheck {
  readonly findings?: Inspection['findings'];
  readonly flowRanges?: readonly (readonly [number, number])[];
  readonly model: string;
  readonly status: 'can run' | 'lacks input' | 'no solution';
  readonly reason?: string;
}

export async function execute(flags: Flags): Promise<void> {
  const context = await openContext(flags);
  const { registry, webs } = context;
  const [web] = webs;
  const given = runSettings(context);
  const settings = { ...given, years: given.step ?? 1 };
  const output = new Output(flags, { ...recipeOf(context), settings });
  const isLarge = !flags.has('model') && web.links.length > MOST_LINKS_IN_FULL;
  const usual = registry
    .models()
    .filter(({ id }) => !isLarge || id !== 'mmm')
    .flatMap(({ id }) =>
      id === 'bioenergetic' ? [id, `${id}:rates=uniform`, `${id}:rates=allometric`] : [id],
    );

  const checks = (flags.has('model') ? flags.all('model') : usual).map((model) =>
    checkModel(web, registry, model, settings, !isLarge),
  );
  const { reference, blocks } = summariseBalance(web);
  const ranged = checks.filter(({ flowRanges }) => flowRanges !== undefined);
  const { diagnostics, warnings } = sortedFindings(checks);
  const flowRows = web.links.map((_, link) => [
    linkName(web, link),
    reference === undefined ? 'none' : formatNumber(reference.flows[link]),
    ...ranged.map(({ flowRanges = [] }) =>
      flowRanges[link].map((end) => formatNumber(end)).join(' to '),
    ),
  ]);

  await output.deliver({
    summary: {
      title: `${web.name ?? flags.operands[0]} is a valid web of ${counted(web.species.length, 'species', 'species')} and ${counted(web.links.length, 'link')}`,
      verdict: [
        ...blocks,
        ...(flowRows.length > 0 && (reference !== undefined || ranged.length > 0)
          ? [
              table(
                'Flows per year, and their feasible range at the start',
                ['Link', 'Reference', ...ranged.map(({ model }) => model)],
                flowRows,
              ),
            ]
          : []),
        ...listIfAny(
          'Models',
          checks.map(({ model, reason }) => reason ?? `${model} can run.`),
        ),
      ],
      assumptions: web.assumptions,
      diagnostics: [
        ...diagnostics,
        ...(isLarge
          ? [
              'On a web this large, the range of each flow can take minutes, and so can a trial of mmm. Ask for them with --model ndnd or --model mmm.',
            ]
          : []),
      ],
      warnings,
    },
    json: {
      balance:
        reference === undefined
          ? null
          : { ...reference, biomass: [...reference.biomass], flows: [...reference.flows] },
      models: checks,
    },
    table: () => [
      [
        'prey',
        'predator',
        'reference',
        ...ranged.flatMap(({ model }) => [`${model} least`, `${model} most`]),
      ],
      ...web.links.map(({ prey, predator }, link) => [
        web.species[prey].name,
        web.species[predator].name,
        reference?.flows[link],
        ...ranged.flatMap(({ flowRanges = [] }) => flowRanges[link]),
      ]),
    ],
    evidence: (report) => report.webEvidence(web),
  });

  // Unless models were named, only the main null decides the exit status: few webs suit every model.
  const failed = checks.find(({ model, status }) =>
    flags.has('model') ? status !== 'can run' : model === 'ndnd' && status === 'no solution',
  );
  if (failed?.reason !== undefined)
    throw failed.status === 'no solution'
      ? new NoSolutionError(failed.reason)
      : new InputError(failed.reason);
}

function checkModel(
  web: FoodWeb,
  registry: ModelRegistry,
  spec: string,
  settings: RunSettings,
  withRanges: boolean,
): ModelCheck {
  const configured = registry.resolve(spec);
  try {
    const { findings, flowRanges } = simulate(web, configured, settings).inspect();
    return {
      model: configured.label,
      status: 'can run',
      findings,
      flowRanges: withRanges ? flowRanges?.() : undefined,
    };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return {
      model: configured.label,
      status: isNoSolutionError(error) ? 'no solution' : 'lacks input',
      reason: error.message,
    };
  }
}

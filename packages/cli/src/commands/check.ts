import { type Block, listIfAny, statement, table } from '@foodweb/analysis';
import {
  type FoodWeb,
  type Inspection,
  type ReferenceState,
  type RunSettings,
  type ModelRegistry,
  InputError,
  NoSolutionError,
  balance,
  counted,
  figure,
  flowTotals,
  isNoSolutionError,
  isUserError,
  linkName,
  listOf,
  percent,
  speciesTrait,
  statedImbalance,
  simulate,
} from '@foodweb/core';
import { essentialArguments } from '../input/command-line.ts';
import { openContext, runSettings } from '../input/context.ts';
import { Output } from '../output/output.ts';
import type { Invocation } from '../program.ts';

/** Above this many links, ranges take long, and are worked out only for models that are named. */
const MOST_LINKS_RANGED = 600;

interface ModelCheck {
  readonly findings?: Inspection['findings'];
  readonly flowRanges?: readonly (readonly [number, number])[];
  readonly model: string;
  readonly status: 'can run' | 'lacks input' | 'no solution';
  readonly reason?: string;
}

export async function execute(invocation: Invocation): Promise<void> {
  const context = await openContext(invocation);
  const { flags, registry, webs } = context;
  const [web] = webs;
  const given = runSettings(context);
  const settings = { ...given, years: given.step ?? 1 };
  const output = new Output(flags, { command: essentialArguments(), webs, settings });
  const usual = registry
    .models()
    .flatMap(({ id }) =>
      id === 'bioenergetic' ? [id, `${id}:rates=uniform`, `${id}:rates=allometric`] : [id],
    );
  const withRanges = flags.has('model') || web.links.length <= MOST_LINKS_RANGED;
  const checks = (flags.has('model') ? flags.all('model') : usual).map((model) =>
    checkModel(web, registry, model, settings, withRanges),
  );
  const { reference, blocks } = balanceOf(web);
  const ranged = checks.filter(({ flowRanges }) => flowRanges !== undefined);
  const findings = (warning: boolean): string[] =>
    checks.flatMap(({ model, findings: all = [] }) =>
      all
        .filter((one) => (one.warning ?? false) === warning)
        .map(({ text }) => `[${model}] ${text}`),
    );
  const flowRows = web.links.map((_, link) => [
    linkName(web, link),
    reference === undefined ? 'none' : figure(reference.flows[link]),
    ...ranged.map(({ flowRanges = [] }) => flowRanges[link].map((end) => figure(end)).join(' to ')),
  ]);

  await output.deliver({
    summary: {
      title: `${web.name ?? invocation.operands[0]} is a valid web of ${counted(web.species.length, 'species', 'species')} and ${counted(web.links.length, 'link')}`,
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
        ...findings(false),
        ...(withRanges
          ? []
          : [
              'On a web this large, the range of each flow takes minutes. Ask for it with --model ndnd.',
            ]),
      ],
      warnings: findings(true),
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

function balanceOf(web: FoodWeb): { reference?: ReferenceState; blocks: Block[] } {
  let reference: ReferenceState;
  try {
    reference = balance(web);
  } catch (error) {
    if (!isUserError(error)) throw error;
    return {
      blocks: [statement(error.message, isNoSolutionError(error) ? imbalanceInWords(web) : [])],
    };
  }
  const [stated, imports, exports, losses, harvest, satiation] = [
    'biomass',
    'import',
    'export',
    'losses',
    'harvest',
    'satiation',
  ].map((trait) => speciesTrait(web, trait));
  const { biomass, assumptions } = reference;
  const { intake, assimilated, eaten } = flowTotals(web, reference.flows);
  const moved = biomass.some((amount, s) => Math.abs(amount - stated[s]) > 1e-3 * stated[s]);
  const rows = web.species.map(({ name }, s) => [
    name,
    ...[
      stated[s],
      biomass[s],
      imports[s],
      assimilated[s],
      eaten[s],
      losses[s] * biomass[s],
      harvest[s] * biomass[s] + exports[s],
    ].map((value) => figure(value)),
    intake[s] > 0 && satiation[s] > 0 ? percent(intake[s] / satiation[s] / biomass[s]) : '',
  ]);
  return {
    reference,
    blocks: [
      statement(assumptions[0], [...(moved ? imbalanceInWords(web) : []), ...assumptions.slice(1)]),
      table(
        'Mass balance per year, at the reference state',
        [
          'Species',
          'Stated',
          'Reference',
          'Import',
          'Assimilated',
          'Eaten',
          'Losses',
          'Removed',
          'Of satiation',
        ],
        rows,
      ),
    ],
  };
}

function imbalanceInWords(web: FoodWeb): string[] {
  const gaps = [...(statedImbalance(web) ?? [])].flatMap((rate, s) =>
    rate === 0
      ? []
      : [
          `${web.species[s].name} with a ${rate > 0 ? 'surplus' : 'deficit'} of ${figure(Math.abs(rate))} a year`,
        ],
  );
  return gaps.length > 0
    ? [`At the stated biomass, even the best flows leave ${listOf(gaps)}.`]
    : [];
}

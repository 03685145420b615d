import { type WebCheck, checkWeb, summariseCheck, usualChecks } from '@foodweb/analysis/internal';
import { type FoodWeb, InputError, NoSolutionError } from '@foodweb/core';
import type { Cell } from '@foodweb/core/internal/csv';
import { DEFAULT_MODELS } from '@foodweb/models';
import { accountTables } from '@foodweb/formats/internal';
import { openContext } from '../input/context.ts';
import { namesWorkbook } from '../input/files.ts';
import type { Flags } from '../input/flags.ts';
import { runSettings } from '../input/run-settings.ts';
import { Output } from '../output/output.ts';
import { recipeOf } from '../recipe.ts';

export async function execute(flags: Flags): Promise<void> {
  if (!flags.has('model') && namesWorkbook(flags.operands[0])) {
    const { checkWorkbook } = await import('./check-workbook.ts');
    await checkWorkbook(flags);
    return;
  }
  const context = await openContext(flags);
  const { registry, webs, account } = context;
  const [web] = webs;
  const given = runSettings(context);
  context.observed();
  const settings = { ...given, years: given.step ?? 1 };
  const output = new Output(flags, { ...recipeOf(context), settings });
  const plan = flags.has('model')
    ? { models: flags.all('model').map((spec) => registry.resolve(spec)), withRanges: true }
    : usualChecks(web, registry);
  const check = checkWeb(web, plan, settings);
  const { reference, models } = check;
  const summary = summariseCheck(web, check, web.name ?? flags.operands[0]);

  await output.deliver({
    summary: { ...summary, verdict: [...accountTables(account), ...summary.verdict] },
    json: {
      balance:
        reference === undefined
          ? null
          : { ...reference, biomass: [...reference.biomass], flows: [...reference.flows] },
      models,
      account,
    },
    table: () => flowTable(web, check),
    evidence: (report) => report.webEvidence(web),
  });

  // Unless models were named, only the main null decides the exit status: few webs suit every model.
  const failed = models.find(({ model, status }) =>
    flags.has('model')
      ? status !== 'can run'
      : model === DEFAULT_MODELS.null && status === 'no solution',
  );
  if (failed?.reason === undefined) return;
  throw failed.status === 'no solution'
    ? new NoSolutionError(failed.reason)
    : new InputError(failed.reason);
}

function flowTable(web: FoodWeb, { reference, models }: WebCheck): Cell[][] {
  const ranged = models.filter(({ flowRanges }) => flowRanges !== undefined);
  return [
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
  ];
}

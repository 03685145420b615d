import {
  type CheckPlan,
  type WebCheck,
  balanceStatement,
  checkTitle,
  checkWeb,
  summariseCheck,
  usualChecks,
} from '@foodweb/analysis/internal';
import { type FoodWeb, InputError, NoSolutionError } from '@foodweb/core';
import type { Cell } from '@foodweb/core/internal/csv';
import { DEFAULT_MODELS } from '@foodweb/models';
import { type Context, openContext } from '../input/context.ts';
import { namesWorkbook } from '../input/files.ts';
import type { Flags } from '../input/flags.ts';
import { runSettings } from '../input/run-settings.ts';
import { accountOfFiles } from '../output/account.ts';
import { Output } from '../output/output.ts';
import { showActivity } from '../progress/progress.ts';
import { recipeOf } from '../recipe.ts';

export async function execute(flags: Flags): Promise<void> {
  flags.excludes('constraints', ['model']);
  if (flags.has('constraints') || (!flags.has('model') && namesWorkbook(flags.operands[0]))) {
    const { checkWorkbook } = await import('./check-workbook.ts');
    await checkWorkbook(flags);
    return;
  }
  const context = await openContext(flags);
  const { webs, account } = context;
  const [web] = webs;
  const given = runSettings(context);
  context.observed();
  const settings = { ...given, years: given.step ?? 1 };
  const output = new Output(flags, { ...recipeOf(context), settings });
  const plan = planOf(context, output);
  const name = web.name ?? flags.operands[0];
  const files = accountOfFiles(account);
  showActivity('Finding the mass balance');
  const check = checkWeb(web, plan, settings, {
    balanced: (found) =>
      output.printOpening(checkTitle(web, name), [...files.brief, balanceStatement(web, found)]),
    trying: (model) => showActivity(`Trying ${model}`),
  });
  const { reference, models } = check;
  const summary = summariseCheck(web, check, name);

  await output.deliver({
    summary: {
      ...summary,
      verdict: [...files.brief, ...summary.verdict],
      nextStep: nextStep(flags, check),
      details: [...files.details, ...(summary.details ?? [])],
    },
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

function planOf({ flags, registry, webs }: Context, output: Output): CheckPlan {
  const showsRanges = output.printsJson || output.path !== undefined || flags.has('verbose');
  const depth = showsRanges ? 'ranges' : 'findings';
  if (!flags.has('model')) return usualChecks(webs[0], registry, depth);
  return { models: flags.all('model').map((spec) => registry.resolve(spec)), depth };
}

function nextStep(flags: Flags, { models }: WebCheck): string | undefined {
  if (flags.has('model')) return undefined;
  const able = models.filter(({ status }) => status === 'can run').map(({ model }) => model);
  if (able.includes(DEFAULT_MODELS.null))
    return 'Give the same web to foodweb compare, which tests the models against the null.';
  return 'Add what the null needs, or give the web to foodweb network, which needs only links.';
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

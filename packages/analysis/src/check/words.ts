import {
  type Block,
  type FoodWeb,
  type Summary,
  counted,
  formatNumber,
  linkName,
  listOf,
} from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import { listIfAny, sortedFindings, table } from '../summary/summary.ts';
import { balanceStatement, balanceTable } from './balance-words.ts';
import type { WebCheck } from './check.ts';

export function summariseCheck(web: FoodWeb, check: WebCheck, name: string): Summary {
  const { diagnostics, warnings } = sortedFindings(check.models);
  const budgets = check.reference && balanceTable(web, check.reference);
  return {
    title: checkTitle(web, name),
    verdict: [
      balanceStatement(web, check),
      ...listIfAny('Models', abilities(check)),
      ...(budgets === undefined ? [] : [budgets.brief]),
    ],
    details: [...(budgets?.details ?? []), ...flowBlocks(web, check)],
    assumptions: web.assumptions,
    diagnostics: [...diagnostics, ...omissions(check)],
    warnings,
  };
}

function abilities({ models, untried }: WebCheck): string[] {
  const able = models.filter(({ reason }) => reason === undefined).map(({ model }) => model);
  return [
    ...(able.length > 0 ? [`${listOf(able, able.length)} can run.`] : []),
    ...models.flatMap(({ reason }) => reason ?? []),
    ...untried.map(
      (model) =>
        `${model} is slow on a web this large. To try it, give ${settingText('model', model)}.`,
    ),
  ];
}

export function checkTitle({ species, links }: FoodWeb, name: string): string {
  return `${name} is a valid web of ${counted(species.length, 'species', 'species')} and ${counted(links.length, 'link')}`;
}

function flowBlocks(web: FoodWeb, { reference, models }: WebCheck): Block[] {
  const ranged = models.filter(({ flowRanges }) => flowRanges !== undefined);
  if (web.links.length === 0 || (reference === undefined && ranged.length === 0)) return [];
  const rows = web.links.map((_, link) => [
    linkName(web, link),
    reference === undefined ? 'none' : formatNumber(reference.flows[link]),
    ...ranged.map(({ flowRanges = [] }) =>
      flowRanges[link].map((end) => formatNumber(end)).join(' to '),
    ),
  ]);
  const header = ['Link', 'Reference', ...ranged.map(({ model }) => model)];
  return [table('Flows per year, and their feasible range at the start', header, rows)];
}

function omissions({ models, depth }: WebCheck): string[] {
  if (depth !== 'start') return [];
  return [
    `On a web this large, the range of each flow and the mixing of the sampler can take minutes. Ask for them with ${settingText('model', models[0].model)}.`,
  ];
}

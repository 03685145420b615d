import { type FoodWeb, counted, formatNumber, linkName, listOf } from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import { type Block, type Summary, listIfAny, sortedFindings, table } from '../summary/summary.ts';
import { balanceBlocks } from './balance-words.ts';
import type { WebCheck } from './check.ts';

export function summariseCheck(web: FoodWeb, check: WebCheck, name: string): Summary {
  const { diagnostics, warnings } = sortedFindings(check.models);
  const abilities = check.models.map(({ model, reason }) => reason ?? `${model} can run.`);
  return {
    title: checkTitle(web, name),
    verdict: [
      ...balanceBlocks(web, check),
      ...flowBlocks(web, check),
      ...listIfAny('Models', abilities),
    ],
    assumptions: web.assumptions,
    diagnostics: [...diagnostics, ...omissions(check)],
    warnings,
  };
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

function omissions({ models, withRanges, untried }: WebCheck): string[] {
  if (withRanges) return [];
  const trials = untried.length === 0 ? '' : `, and so can a trial of ${listOf(untried)}`;
  const ways = [models[0].model, ...untried].map((model) => settingText('model', model));
  return [
    `On a web this large, the range of each flow and the mixing of the sampler can take minutes${trials}. Ask for them with ${ways.join(' or ')}.`,
  ];
}

import { type FoodWeb, counted, formatNumber, listOf } from '@foodweb/core';
import { ALPHA, type Departure } from '../null-test/global-test.ts';
import type { Confrontation } from '../observed/confront.ts';
import { cappedCatchWarnings } from '../runs/catches.ts';
import { diagnosticsInWords, extinctionsInWords } from '../runs/diagnostic-words.ts';
import { driftWarnings } from '../runs/drift.ts';
import { median } from '../statistics.ts';
import {
  type Block,
  type Summary,
  attributed,
  sortedFindings,
  statement,
  table,
} from '../summary/summary.ts';
import { breachCounts, breachInWords } from './broken-limits.ts';
import type { BaselineResult, Comparison } from './result.ts';

const MOST_GROUPS = 4;
const MOST_SUBJECTS = 4;

const MOST_BREACHES = 3;
const USE_STEADIER_NULL = 'Use a null that stays with the web, or give the species higher refuges.';

export interface Advice {
  readonly steadierNull?: string;
}

interface Fault {
  readonly quantity: string;
  readonly subject: string;
  readonly direction: Departure;
}

/** `steadierNull` says how to test against a null that stays with the web, as a command does. */
export function summariseComparison(
  web: FoodWeb,
  comparison: Comparison,
  { steadierNull }: Advice = {},
): Summary {
  const drift = driftWarnings(web, comparison.null.model, comparison.null.diagnostics);
  const { settings, baselines, skipped, observed, measures } = comparison;
  const models = [comparison.null, ...baselines];
  const { diagnostics, warnings } = sortedFindings(models);
  const memory = settings.noiseMemory === 0 ? '' : ` with memory ${settings.noiseMemory}`;
  const nullNotes = [
    ...diagnosticsInWords(comparison.null.diagnostics),
    ...extinctionsInWords(comparison.null.diagnostics),
  ];
  return {
    title: `${web.name ?? 'Food web'}: ${counted(baselines.length, 'model')} against chance`,
    verdict: [
      ...drift.map((text) => statement(text, [steadierNull ?? USE_STEADIER_NULL])),
      ...(observed === undefined ? [] : observedBlocks(observed)),
      ...baselines.map((baseline) => baselineBlock(baseline, comparison)),
      ...skipped.map(({ model, reason }) => statement(`${model} was skipped.`, [reason])),
      statement(
        `The null is ${comparison.null.model}: ${settings.runs} runs, ${counted(measures.length, 'pattern')} over years ${settings.burnIn + 1} to ${settings.years}, noise ${settings.noise}${memory}, seed ${settings.seed}.`,
        nullNotes,
        comparison.null.model,
      ),
      statement(
        'To differ from the null is not to be right: it means only that chance within these limits would behave otherwise.',
      ),
    ],
    assumptions: attributed(
      models.map(({ model, assumptions }) => ({ model, texts: assumptions })),
    ),
    diagnostics,
    warnings: [
      ...comparison.warnings,
      ...warnings,
      ...models.flatMap((one) => cappedCatchWarnings(one.model, one.diagnostics.catches)),
    ],
  };
}

function baselineBlock(baseline: BaselineResult, { measures }: Comparison): Block {
  const { model, runs, rejectedShare, differs, departures, diagnostics } = baseline;
  const tally = `${Math.round(rejectedShare * runs)} of ${counted(runs, 'run')} (median p = ${formatNumber(median(baseline.p), 2)})`;
  if (!differs) {
    return statement(
      `${model} could not be told from the null: it was rejected in ${tally}, as chance allows. That is not evidence that the two agree.`,
      [...extinctionsInWords(diagnostics), ...breachesInWords(baseline)],
      model,
    );
  }
  const usual = departures
    .filter(({ share }) => share >= rejectedShare / 2)
    .toSorted((a, b) => b.share - a.share);
  const faults = faultsInWords(
    usual.map(({ measure, direction }) => ({ ...measures[measure], direction })),
    'null',
  );
  const scattered = ['No one pattern is outside the null’s envelope in most of them.'];
  return statement(
    `${model} differs from the null in ${tally}.`,
    [
      ...(faults.length > 0 ? faults : scattered),
      ...extinctionsInWords(diagnostics),
      ...breachesInWords(baseline),
    ],
    model,
  );
}

function breachesInWords({ brokenLimits }: BaselineResult): string[] {
  if (brokenLimits === undefined) return [];
  if (brokenLimits.length === 0) return ['It keeps all the physical limits of the null.'];
  return [
    `It breaks the null's limits on ${listOf(breachCounts(brokenLimits))}.`,
    ...brokenLimits.slice(0, MOST_BREACHES).map(breachInWords),
  ];
}

/** "Lower volatility: Hake and Birds.", for the commonest kinds of fault. */
function faultsInWords(faults: readonly Fault[], reference: string): string[] {
  const groups = new Map<string, string[]>();
  for (const { quantity, subject, direction } of faults) {
    const heading = {
      higher: `Higher ${quantity}`,
      lower: `Lower ${quantity}`,
      undefined: 'Patterns missing (constant or extinct)',
      defined: `Patterns that the ${reference} lacks`,
    }[direction];
    groups.set(heading, [...new Set([...(groups.get(heading) ?? []), subject])]);
  }
  const ranked = [...groups].toSorted((a, b) => b[1].length - a[1].length);
  const lines = ranked
    .slice(0, MOST_GROUPS)
    .map(([heading, subjects]) => `${heading}: ${listOf(subjects, MOST_SUBJECTS)}.`);
  const rest = ranked
    .slice(MOST_GROUPS)
    .map(([heading, subjects]) => `${heading.toLowerCase()} (${listOf(subjects, 1)})`);
  return rest.length > 0 ? [...lines, `Also ${listOf(rest, 3)}.`] : lines;
}

function observedBlocks(observed: readonly Confrontation[]): Block[] {
  const possible = observed.filter(({ p }) => p > ALPHA).map(({ model }) => model);
  const ranked = observed.toSorted((a, b) => a.energy.score - b.energy.score);
  const [best, second = best] = ranked;
  const close =
    second !== best &&
    second.energy.score - best.energy.score <
      2 * Math.hypot(best.energy.standardError, second.energy.standardError);
  const nearest = `${best.model} comes nearest by energy score${close ? `, but not clearly nearer than ${second.model}` : ''}.`;
  return [
    statement(
      possible.length === 0
        ? `No model fits: the observation is unlikely to have come from any of them. ${nearest}`
        : `The observation could have come from ${listOf(possible)}, which is not proof that it did. ${nearest}`,
    ),
    table(
      'Each model against the observation',
      ['Model', 'p', 'Energy score ± se', 'Parameters'],
      ranked.map(({ model, p, energy, parameters }) => [
        model,
        formatNumber(p, 2),
        `${energy.score.toFixed(2)} ± ${energy.standardError.toFixed(2)}`,
        String(parameters),
      ]),
    ),
    ...observed
      .filter(({ p }) => p <= ALPHA)
      .map(({ model, measures }) => {
        const faults = measures.flatMap(({ quantity, subject, departure }) =>
          departure === null ? [] : [{ quantity, subject, direction: departure }],
        );
        const lines = faultsInWords(faults, 'model');
        return statement(
          `Beside ${model}, the observation has:`,
          lines.length > 0 ? lines : ['many small departures, none outside the envelope.'],
          model,
        );
      }),
  ];
}

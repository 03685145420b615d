import {
  type Block,
  type FoodWeb,
  type Summary,
  counted,
  formatNumber,
  listOf,
  percent,
} from '@foodweb/core';
import { settingText } from '@foodweb/core/internal/validation';
import { observedDetails, observedVerdict } from '../observed/words.ts';
import { cappedCatchWarnings, catchBlocks } from '../runs/catches.ts';
import { diagnosticsInWords, extinctionsInWords } from '../runs/diagnostic-words.ts';
import { type Advice, driftBlocks } from '../runs/drift.ts';
import { median } from '../statistics.ts';
import { attributed, sortedFindings, statement, table } from '../summary/summary.ts';
import { breachInWords, breachTable } from './broken-limits.ts';
import { largestDifferences, usualDepartures } from './findings.ts';
import type { BaselineResult, Comparison } from './result.ts';

/** The verdict has room for about this many findings, which the models share. */
const FINDINGS_IN_VERDICT = 6;
const DEPARTURES_IN_DETAILS = 30;

export function summariseComparison(
  web: FoodWeb,
  comparison: Comparison,
  advice: Advice = {},
): Summary {
  const { baselines, skipped, observed } = comparison;
  const models = [comparison.null, ...baselines];
  const { diagnostics, warnings } = sortedFindings(models);
  const drift = driftBlocks(web, comparison.null, advice);
  const againstNull =
    baselines.length === 0
      ? []
      : [baselineTable(comparison), ...baselines.map((one) => baselineStatement(one, comparison))];
  const reasons = skipped.map(({ model, reason }) =>
    statement(`${model} was skipped.`, [reason], model),
  );
  // With many models, the reasons would push the answer off the screen.
  const isCrowded = baselines.length + skipped.length > 3 && baselines.length > 0;
  const skips =
    isCrowded && skipped.length > 0
      ? [
          statement(
            `Could not run: ${listOf(skipped.map(({ model }) => model))}.`,
            [],
            skipped[0].model,
          ),
        ]
      : reasons;
  return {
    title: `${web.name ?? 'Food web'}: ${counted(baselines.length, 'model')} against chance (${comparison.null.model})`,
    answer: observed === undefined && drift.length === 0 ? answerOf(comparison) : undefined,
    // Observations are the sharper test, so they take the verdict's room.
    verdict: [
      ...drift,
      ...(observed === undefined ? againstNull : observedVerdict(observed)),
      ...skips,
    ],
    nextStep: drift.length > 0 ? undefined : nextStepOf(comparison),
    details: [
      ...(observed === undefined ? [] : [...observedDetails(observed), ...againstNull]),
      ...(isCrowded ? reasons : []),
      nullStatement(comparison),
      ...baselines.flatMap((baseline) => baselineDetails(baseline, comparison)),
      ...models.flatMap((one) =>
        catchBlocks(`Forced catch in ${one.model}`, one.diagnostics.catches),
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

function answerOf({ baselines }: Comparison): string | undefined {
  if (baselines.length === 0) return undefined;
  const differing = baselines.filter(({ differs }) => differs).length;
  if (baselines.length === 1)
    return `${baselines[0].model} ${differing === 1 ? 'differs' : 'could not be told'} from chance.`;
  if (differing === 0) return 'No model could be told from chance.';
  if (differing === baselines.length)
    return `${differing === 2 ? 'Both' : `All ${differing}`} models differ from chance.`;
  return `${differing} of the ${baselines.length} models ${differing === 1 ? 'differs' : 'differ'} from chance.`;
}

function baselineTable({ baselines }: Comparison): Block {
  const rows = baselines.map(
    ({ model, runs, rejectedShare, p, distance, outsideShare, brokenLimits }) => [
      model,
      `${Math.round(rejectedShare * runs)} of ${runs}`,
      formatNumber(median(p), 2),
      typeof distance === 'number' ? distance.toFixed(1) : '',
      outsideShare === undefined ? '' : percent(outsideShare),
      brokenLimits === undefined
        ? ''
        : counted(new Set(brokenLimits.map(({ species }) => species)).size, 'species', 'species'),
    ],
  );
  return table(
    'Against the null, whose own runs have a distance near 1 and 5% of unusual patterns',
    ['Model', 'Runs rejected', 'p', 'Distance', 'Unusual', 'Breaks limits'],
    rows,
  );
}

function baselineStatement(baseline: BaselineResult, comparison: Comparison): Block {
  const { model, differs, runs, rejectedShare, brokenLimits = [] } = baseline;
  const room = Math.max(1, Math.floor(FINDINGS_IN_VERDICT / comparison.baselines.length));
  const breaches = brokenLimits.slice(0, Math.ceil(room / 2)).map(breachInWords);
  if (!differs)
    return statement(
      `${model} could not be told from the null. That is not evidence that the two agree.`,
      breaches,
      model,
    );
  const differences = largestDifferences(baseline, comparison).slice(0, room);
  const scattered = ['No one pattern is outside the range of the null in most of its runs.'];
  return statement(
    `${model} differs from the null in ${Math.round(rejectedShare * runs)} of ${counted(runs, 'run')}.`,
    [...(differences.length > 0 ? differences : scattered), ...breaches],
    model,
  );
}

function nextStepOf({ baselines, observed }: Comparison): string {
  if (observed !== undefined)
    return 'Test whether the models also predict these series, with foodweb hindcast.';
  if (baselines.length === 0) return 'See what each model needs, with foodweb check.';
  if (baselines.every(({ differs }) => !differs))
    return 'Find how many years would tell them apart, with foodweb power.';
  return `To differ from the null is not to be right. Test on data, with ${settingText('observed', 'surveys.csv')}.`;
}

function nullStatement({ null: ofNull, settings, measures }: Comparison): Block {
  const { runs, burnIn, years, noise, noiseMemory, seed } = settings;
  const memory = noiseMemory === 0 ? '' : ` with memory ${noiseMemory}`;
  return statement(
    `The null is ${ofNull.model}: ${runs} runs, ${counted(measures.length, 'pattern')} over years ${burnIn + 1} to ${years}, noise ${noise}${memory}, seed ${seed}.`,
    [...diagnosticsInWords(ofNull.diagnostics), ...extinctionsInWords(ofNull.diagnostics)],
    ofNull.model,
  );
}

function baselineDetails(
  baseline: BaselineResult,
  { measures, null: ofNull }: Comparison,
): Block[] {
  const { model, differs, diagnostics, spreads, brokenLimits = [] } = baseline;
  const departures = differs ? usualDepartures(baseline) : [];
  const text = (value: number | null | undefined): string =>
    typeof value === 'number' ? formatNumber(value) : 'none';
  const rows = departures
    .slice(0, DEPARTURES_IN_DETAILS)
    .map(({ measure, size }) => [
      measures[measure].subject,
      measures[measure].quantity,
      text(spreads[measure].median),
      text(ofNull.spreads[measure].median),
      text(size),
    ]);
  const count =
    rows.length < departures.length ? ` (the largest ${rows.length} of ${departures.length})` : '';
  const extinctions = extinctionsInWords(diagnostics);
  return [
    ...(extinctions.length > 0 ? [statement(`Under ${model}:`, extinctions, model)] : []),
    ...(rows.length > 0
      ? [
          table(
            `Where ${model} leaves the range of the null${count}`,
            ['Subject', 'Pattern', 'Model', 'Null', 'In sd'],
            rows,
          ),
        ]
      : []),
    ...(brokenLimits.length > 0 ? [breachTable(model, brokenLimits)] : []),
  ];
}

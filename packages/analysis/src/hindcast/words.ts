import {
  type Block,
  type FoodWeb,
  type Summary,
  counted,
  formatNumber,
  listOf,
  percent,
} from '@foodweb/core';
import { forcesCatch } from '@foodweb/core/internal/simulation';
import { settingText } from '@foodweb/core/internal/validation';
import { ALPHA } from '../null-test/global-test.ts';
import { catchBlocks } from '../runs/catches.ts';
import { diagnosticsInWords } from '../runs/diagnostic-words.ts';
import { type Advice, driftBlocks } from '../runs/drift.ts';
import { fallOf } from '../series-fit/fitter.ts';
import { parameterTable } from '../series-fit/words.ts';
import { quantiles } from '../statistics.ts';
import { sortedFindings, statement, table } from '../summary/summary.ts';
import { errsLess } from './forecast.ts';
import type { Hindcast, HindcastFit, ModelHindcast } from './result.ts';

export function summariseHindcast(web: FoodWeb, hindcast: Hindcast, advice: Advice = {}): Summary {
  const { years, series, models, skipped, settings } = hindcast;
  const drift = driftBlocks(web, hindcast.null, advice);
  const found = sortedFindings([hindcast.null]);
  const span = years.length === 1 ? `${years[0]}` : `${years[0]} to ${years[years.length - 1]}`;
  const given = forcesCatch(settings.schedule) ? ', given the catches' : '';
  return {
    title: `${web.name ?? 'Food web'}: forecasts of ${counted(series.length, 'series', 'series')} for ${span}${given}`,
    verdict: [
      ...drift,
      statement(answerOf(hindcast)),
      errorTable(hindcast),
      ...models.map((model) => modelStatement(model, hindcast)),
      ...skipped.map(({ model, reason }) => statement(`${model} was skipped.`, [reason], model)),
    ],
    nextStep: drift.length > 0 ? undefined : nextStepOf(hindcast),
    details: [
      seriesTable(hindcast),
      ...models.flatMap(({ model, fit }) =>
        fit ? [parameterTable(`Fitted parameters of ${model}`, fit.parameters)] : [],
      ),
      ...catchBlocks(`Forced catch in ${hindcast.null.model}`, hindcast.null.diagnostics.catches),
      ...models.flatMap(({ model, catches }) => catchBlocks(`Forced catch in ${model}`, catches)),
    ],
    assumptions: hindcast.assumptions,
    diagnostics: [
      `The null's forecast is the mean of ${counted(settings.runs, 'run')} under noise ${settings.noise}. p is from ${settings.trials} further runs, with seed ${settings.seed}.`,
      ...diagnosticsInWords(hindcast.null.diagnostics),
      ...found.diagnostics,
    ],
    warnings: [...hindcast.warnings, ...found.warnings],
  };
}

function answerOf({ models, noChange, null: ofNull }: Hindcast): string {
  const winners = models.filter(({ beatsNull }) => beatsNull).map(({ model }) => model);
  const againstNull =
    winners.length === 0
      ? 'No model beats the null.'
      : `${listOf(winners)} ${winners.length === 1 ? 'beats' : 'beat'} the null.`;
  if (models.some(({ beatsNoChange }) => beatsNoChange)) return againstNull;
  const level = '"no change", which is the mean of the last 5 observations';
  return errsLess(ofNull.error, noChange.error)
    ? `No model beats ${level}. Only the null does. ${againstNull}`
    : `Nothing beats ${level}. ${againstNull}`;
}

function errorText(error: number | null): string {
  return error === null ? 'none' : error.toFixed(3);
}

function errorTable({ noChange, null: ofNull, models }: Hindcast): Block {
  const yesOrNo = (beats: boolean): string => (beats ? 'yes' : 'no');
  return table(
    `Mean absolute log error (less is better${models.length > 1 ? '; p is not corrected for testing several models' : ''})`,
    ['Forecast', 'Error', 'Over null', 'p', 'Beats null', 'Beats no change'],
    [
      ['no change', errorText(noChange.error), '', '', '', ''],
      [
        `${ofNull.model} (null)`,
        errorText(ofNull.error),
        '',
        '',
        '',
        yesOrNo(errsLess(ofNull.error, noChange.error)),
      ],
      ...models.map(({ model, error, statistic, p, beatsNull, beatsNoChange }) => [
        model,
        errorText(error),
        statistic === null ? 'worst' : statistic.toFixed(2),
        formatNumber(p, 2),
        yesOrNo(beatsNull),
        yesOrNo(beatsNoChange),
      ]),
    ],
  );
}

function modelStatement(result: ModelHindcast, { noChange, null: ofNull }: Hindcast): Block {
  const { model, error, failure = '', p, fit, collapsed } = result;
  if (error === null)
    return statement(`${model} has no solution, and scores worst.`, [failure], model);
  const byChance = error < ofNull.error && p > ALPHA ? ', as chance allows' : '';
  const details = fit === undefined ? [] : [fitInWords(fit)];
  if (collapsed.length > 0)
    details.push(`It collapses to under 1% of the start for ${listOf(collapsed, 3)}.`);
  return statement(
    `${model} errs ${comparedWith(error, ofNull.error)} the null${byChance}, and ${comparedWith(error, noChange.error)} "no change".`,
    details,
    model,
  );
}

function comparedWith(error: number, other: number): string {
  if (Math.abs(error - other) <= 5e-4 * other) return 'as much as';
  if (other === 0) return 'more than';
  if (error > 2 * other) return `${formatNumber(error / other, 2)} times as much as`;
  return `${percent(Math.abs(error / other - 1))} ${error < other ? 'less' : 'more'} than`;
}

function fitInWords(fit: HindcastFit): string {
  const fall = fallOf(fit);
  const real = `Fitting ${fall < 0 ? 'raised' : 'cut'} its squared errors by ${percent(Math.abs(fall))}`;
  if (fit.trialFalls.length === 0) return `${real}. No fit to a run of the null succeeded.`;
  const [least, most] = quantiles(fit.trialFalls, [0, 1]);
  return `${real}, against ${percent(least)} to ${percent(most)} on the null's own runs (p = ${formatNumber(fit.p, 2)}).`;
}

function nextStepOf({ models, settings }: Hindcast): string {
  const otherHoldout = settingText(
    'holdout',
    settings.holdout > 1 ? Math.floor(settings.holdout / 2) : 2,
  );
  if (models.some(({ beatsNull }) => beatsNull))
    return `See whether this holds for other years, as with ${otherHoldout}.`;
  if (!forcesCatch(settings.schedule))
    return `If the web is fished, give its catches with ${settingText('catch', 'catches.csv')}.`;
  return "See in the report which series the models miss, and whether the surveys' errors allow more.";
}

function seriesTable({ series, assumedErrors, noChange, null: ofNull, models }: Hindcast): Block {
  const sources = { setting: 'as set', file: 'from the file', estimate: 'estimated' };
  const forecasts = [noChange, ofNull, ...models];
  return table(
    'Error by series',
    ['Series', 'Observation error', 'no change', ofNull.model, ...models.map(({ model }) => model)],
    series.map((name, k) => [
      name,
      `${formatNumber(assumedErrors[k].error, 2)} (${sources[assumedErrors[k].source]})`,
      ...forecasts.map(({ errorBySeries }) => errorText(errorBySeries[k] ?? null)),
    ]),
  );
}

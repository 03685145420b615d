import { type Block, type Summary, counted, formatNumber, listOf, percent } from '@foodweb/core';
import { catchBlocks } from '../runs/catches.ts';
import { statement, table } from '../summary/summary.ts';
import { type FittedParameter, fittedLabel, isAtBound } from './candidate.ts';
import type { SeriesFit } from './fit-series.ts';
import { fallOf } from './fitter.ts';

const MOST_PARAMETERS = 8;

export function summariseSeriesFit(fit: SeriesFit): Summary {
  const { model, fittedModel, before, after, parameters, observed, years } = fit;
  const atBounds = parameters.filter(isAtBound).map(fittedLabel);
  const moved = parameters.toSorted((a, b) => changeOf(b) - changeOf(a));
  const isLong = moved.length > MOST_PARAMETERS;
  return {
    title: `Fit of ${model} to ${counted(observed.length, 'series', 'series')}, ${years[0]} to ${years[years.length - 1]}`,
    verdict: [
      statement(
        `Fitting ${counted(parameters.length, 'parameter')} took the sum of squares from ${formatNumber(before)} to ${formatNumber(after)}, ${fallInWords(fallOf(fit))}.`,
        [
          ...(fittedModel === model ? [] : [`The fitted model is ${fittedModel}.`]),
          ...(atBounds.length > 0
            ? [`At a bound, and so not determined by the data: ${listOf(atBounds, 3)}.`]
            : []),
        ],
        model,
      ),
      parameterTable(
        isLong ? 'The parameters that moved most' : 'Parameters',
        moved.slice(0, MOST_PARAMETERS),
      ),
    ],
    nextStep: 'A fit also improves on random data. A hindcast tests whether this one predicts.',
    details: [
      ...(isLong ? [parameterTable('All parameters', parameters)] : []),
      ...catchBlocks('Forced catch, in all', fit.catches),
    ],
    assumptions: fit.assumptions,
    diagnostics: [],
    warnings: fit.warnings,
  };
}

export function fallInWords(fall: number): string {
  return `a ${fall < 0 ? 'rise' : 'fall'} of ${percent(Math.abs(fall))}`;
}

export function parameterTable(title: string, parameters: readonly FittedParameter[]): Block {
  const rows = parameters.map((parameter) => [
    fittedLabel(parameter),
    formatNumber(parameter.start, 4),
    formatNumber(parameter.value, 4),
    `${formatNumber(parameter.lower)} to ${formatNumber(parameter.upper)}`,
  ]);
  return table(title, ['Name', 'Start', 'Fitted', 'Bounds'], rows);
}

function changeOf({ start, value }: FittedParameter): number {
  return Math.abs(value - start) / (Math.abs(value) + Math.abs(start) || 1);
}

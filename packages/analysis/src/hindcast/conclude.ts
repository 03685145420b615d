import { counted, listOf } from '@foodweb/core';
import { timeUnitWarnings } from '../compare/warnings.ts';
import { ALPHA } from '../null-test/global-test.ts';
import { cappedCatchWarnings } from '../runs/catches.ts';
import { describeModels } from '../runs/descriptions.ts';
import { Diagnosis } from '../runs/diagnostics.ts';
import { driftWarnings } from '../runs/drift.ts';
import { replacementWarnings } from '../runs/surviving-run.ts';
import { chanceWarnings, fittingAssumptions, fittingWarnings } from '../series-fit/candidate.ts';
import { fallOf } from '../series-fit/fitter.ts';
import { inSeriesUnit, observedSeriesOf, startNotes } from '../series-fit/observed-series.ts';
import { leftOutInWords } from '../series-fit/surveys.ts';
import { orNull, quantiles } from '../statistics.ts';
import { attributed } from '../summary/summary.ts';
import type { HindcastDesign } from './design.ts';
import {
  type Logs,
  errorRatio,
  errsLess,
  forecastError,
  forecastShifts,
  meanLogs,
  noChange,
  rankAmongTrials,
} from './forecast.ts';
import { assumedErrors } from './observation-error.ts';
import type { Forecast, Hindcast, HindcastFit, ModelHindcast, NullForecast } from './result.ts';
import type { NullRun, Prediction, Trial } from './trial.ts';

/** A trial, with the error of the null's forecast of it. */
interface ScoredTrial extends Trial {
  readonly nullError: number;
}

/** The first of the `trials` is that of the real observations. */
export function concludeHindcast(
  design: HindcastDesign,
  nullRuns: readonly NullRun[],
  trials: readonly Trial[],
): Hindcast {
  const { web, plan, settings, earlyYears, series, leftOut, nullModel, candidates } = design;
  const nullLogs = meanLogs(nullRuns.map(({ logs }) => logs));
  const scored = trials.map((trial) => ({
    ...trial,
    nullError: forecastError(nullLogs, trial.observed, earlyYears).error,
  }));
  const { observed, predictions } = trials[0];
  const level = forecastOf(noChange(observed), observed, earlyYears);
  const ofNull = nullForecast(design, nullRuns, nullLogs, observed);
  const models = candidates.map((_, position) => judgeModel(design, position, scored, level.error));
  const isSkipped = ({ failure }: ModelHindcast): boolean =>
    plan.skipUnable === true && failure !== undefined;
  const unscored = series.filter((_, k) => level.errorBySeries[k] === null).map(({ name }) => name);
  return {
    seed: settings.seed,
    settings,
    years: Array.from(
      { length: settings.holdout },
      (_, ahead) => settings.startYear + earlyYears + ahead,
    ),
    series: series.map(({ name }) => name),
    observed: series.map((survey) => observedSeriesOf(web, survey)),
    assumedErrors: assumedErrors(design, () => nullRuns.map(({ logs }) => logs)),
    leftOut,
    noChange: level,
    null: ofNull,
    models: models.filter((model) => !isSkipped(model)),
    skipped: [
      ...design.skipped,
      ...models.filter(isSkipped).map(({ model, failure = '' }) => ({ model, reason: failure })),
    ],
    assumptions: [
      ...startNotes(web, settings.startYear),
      ...attributed([
        { model: nullModel.label, texts: nullModel.simulation.assumptions },
        ...candidates.map((one) => ({
          model: one.label,
          texts: [...one.simulation.assumptions, ...fittingAssumptions(web, one)],
        })),
      ]),
    ],
    warnings: [
      ...driftWarnings(web, nullModel.label, ofNull.diagnostics),
      ...design.warnings,
      ...leftOutInWords(leftOut),
      ...(unscored.length > 0
        ? [
            `These series have no held-out value, and are not scored: ${listOf(unscored, Infinity)}.`,
          ]
        : []),
      ...[nullModel, ...candidates].flatMap(({ label, simulation }) =>
        timeUnitWarnings(label, simulation),
      ),
      ...replacementWarnings(nullModel.label, [...nullRuns, ...trials.slice(1)]),
      ...cappedCatchWarnings(nullModel.label, ofNull.diagnostics.catches),
      ...models.flatMap((model, position) => modelWarnings(model, predictions[position])),
    ],
    descriptions: describeModels([plan.null, ...plan.models]),
  };
}

function forecastOf(predicted: Logs, observed: Logs, earlyYears: number): Forecast {
  const curves = forecastShifts(predicted, observed, earlyYears).map((shift, k) =>
    inSeriesUnit(predicted[k], shift),
  );
  return {
    ...forecastError(predicted, observed, earlyYears),
    forecast: curves.map((curve) => curve.slice(earlyYears)),
    earlier: curves.map((curve) => curve.slice(0, earlyYears)),
  };
}

function nullForecast(
  { web, nullModel, earlyYears }: HindcastDesign,
  runs: readonly NullRun[],
  predicted: Logs,
  observed: Logs,
): NullForecast {
  const diagnosis = new Diagnosis(web);
  for (const { digest } of runs) diagnosis.add(digest);
  const edge = (share: number): number[][] =>
    forecastShifts(predicted, observed, earlyYears).map((shift, k) =>
      inSeriesUnit(
        predicted[k].map(
          (_, year) =>
            quantiles(
              runs.map(({ logs }) => logs[k][year]),
              [share],
            )[0],
        ),
        shift,
      ),
    );
  return {
    model: nullModel.label,
    ...forecastOf(predicted, observed, earlyYears),
    lower: edge(0.025),
    upper: edge(0.975),
    diagnostics: diagnosis.result(),
    findings: runs[0].findings,
  };
}

function judgeModel(
  { candidates, earlyYears }: HindcastDesign,
  position: number,
  trials: readonly ScoredTrial[],
  noChangeError: number,
): ModelHindcast {
  const predictions = trials.map((trial) => trial.predictions[position]);
  const [statistic, ...trialStatistics] = predictions.map((prediction, k) => {
    const { observed, nullError } = trials[k];
    const error =
      'failure' in prediction
        ? undefined
        : forecastError(prediction.logs, observed, earlyYears).error;
    return errorRatio(error, nullError);
  });
  const p = rankAmongTrials(statistic, trialStatistics);
  const test = {
    statistic: orNull(statistic),
    trialStatistics: trialStatistics.map(orNull),
    p,
    beatsNull: statistic < 1 && p <= ALPHA,
  };
  const model = candidates[position].label;
  const [real, ...others] = predictions;
  if ('failure' in real) {
    const empty = {
      forecast: [],
      earlier: [],
      errorBySeries: [],
      errorByYearsAhead: [],
      collapsed: [],
    };
    return { model, error: null, failure: real.failure, ...empty, ...test, beatsNoChange: false };
  }
  const forecast = forecastOf(real.logs, trials[0].observed, earlyYears);
  return {
    model,
    ...forecast,
    ...test,
    beatsNoChange: errsLess(forecast.error, noChangeError),
    fit: judgeFit(real, others, earlyYears),
    collapsed: real.collapsed ?? [],
    catches: real.catches,
  };
}

function judgeFit(
  real: Prediction,
  trials: Trial['predictions'],
  earlyYears: number,
): HindcastFit | undefined {
  const { fit, logs, parameters = [], logCatchabilities = [] } = real;
  if (fit === undefined) return undefined;
  const trialFalls = trials.flatMap((trial) =>
    'fit' in trial && trial.fit !== undefined ? [fallOf(trial.fit)] : [],
  );
  return {
    before: fit.before,
    after: fit.after,
    p: rankAmongTrials(
      -fallOf(fit),
      trialFalls.map((fall) => -fall),
    ),
    trialFalls,
    parameters,
    fitted: logCatchabilities.map((shift, k) =>
      inSeriesUnit(logs[k].subarray(0, earlyYears), shift),
    ),
  };
}

function modelWarnings(
  { model, fit, catches, trialStatistics }: ModelHindcast,
  real: Trial['predictions'][number],
): string[] {
  if ('failure' in real) return [];
  const failed = trialStatistics.filter((statistic) => statistic === null).length;
  return [
    ...chanceWarnings(model, real.isRandom === true),
    ...(fit === undefined
      ? []
      : fittingWarnings(model, fit.parameters, real.fit?.converged ?? true)),
    ...(failed > 0
      ? [`${model} has no solution in ${counted(failed, 'trial')}, where it scores worst.`]
      : []),
    ...cappedCatchWarnings(model, catches),
  ];
}

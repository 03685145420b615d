import {
  type ConfiguredModel,
  type FoodWeb,
  InputError,
  type Observation,
  type RunSettings,
  type WebFile,
  toWebFile,
  withTraits,
} from '@foodweb/core';
import { alignedForcing } from '@foodweb/core/internal/simulation';
import { refuseUnknownSettings, settingText } from '@foodweb/core/internal/validation';
import { timeUnitWarnings } from '../compare/warnings.ts';
import type { ParameterChoice } from '../fit/search-space.ts';
import { type Job, runJob } from '../job.ts';
import { stepsPerYear } from '../patterns/series.ts';
import { type ForcedCatch, cappedCatchWarnings, forcedCatchesOf } from '../runs/catches.ts';
import { type Described, describeModels } from '../runs/descriptions.ts';
import {
  type FittedParameter,
  chanceWarnings,
  fittedLabel,
  fittedParameters,
  fittingAssumptions,
  fittingWarnings,
  prepareCandidate,
} from './candidate.ts';
import { refuseUnsuited } from './free-parameters.ts';
import { predictedLogs } from './log-biomass.ts';
import {
  type ObservedSeries,
  inSeriesUnit,
  observedSeriesOf,
  startNotes,
} from './observed-series.ts';
import {
  LEAST_VALUES,
  type LeftOut,
  type SurveySettings,
  fittableSeries,
  leftOutInWords,
  surveysOf,
} from './surveys.ts';

export interface SeriesFitPlan
  extends SurveySettings, Pick<RunSettings, 'step' | 'seed' | 'schedule'> {
  readonly observed: readonly Observation[];
  /** Options, and traits as `trait` or `trait@species`. By default, the model's own. */
  readonly free?: readonly ParameterChoice[];
}

export interface SeriesFit extends Described {
  readonly model: string;
  /** The model with its fitted options, to run on `fittedWeb`. */
  readonly fittedModel: string;
  readonly fittedWeb: WebFile;
  /** The sum of squared log residuals, before and after the fit. */
  readonly before: number;
  readonly after: number;
  readonly best: { readonly sse: number; readonly parameters: Readonly<Record<string, number>> };
  readonly parameters: readonly FittedParameter[];
  readonly years: readonly number[];
  readonly observed: readonly ObservedSeries[];
  /** By series, then by year, in the unit of the series. */
  readonly unfitted: readonly (readonly number[])[];
  readonly fitted: readonly (readonly number[])[];
  readonly catches?: readonly ForcedCatch[];
  readonly leftOut: readonly LeftOut[];
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

export const SERIES_FIT_SETTINGS: readonly (keyof SeriesFitPlan)[] = [
  'observed',
  'free',
  'startYear',
  'relative',
  'step',
  'seed',
  'schedule',
];

/** One task, since each step of the search follows from the last. */
export function seriesFitJob(
  web: FoodWeb,
  model: ConfiguredModel,
  plan: SeriesFitPlan,
): Job<SeriesFit, SeriesFit> {
  const surveys = surveysOf(web, plan.observed, plan);
  const { startYear, length } = surveys;
  const { series, leftOut } = fittableSeries(web, surveys, length);
  if (series.length === 0)
    throw new InputError(
      `No series can be fitted. Each needs ${LEAST_VALUES} positive values. ${leftOutInWords(leftOut).join('')}`,
    );
  const { step = 1, seed, free } = plan;
  stepsPerYear(step);
  const { schedule, warnings: forcingWarnings } = alignedForcing(plan.schedule, surveys);
  refuseUnsuited(web, [model], free ?? []);
  const candidate = prepareCandidate(
    web,
    model,
    { years: length - 1, step, seed, schedule },
    { series, years: length, free },
  );
  const { label, simulation, adjustable, fitter } = candidate;
  if (fitter === undefined)
    throw new InputError(
      `${label} has no parameter to fit to these series. Free one, as in ${settingText('free', 'losses')}.`,
    );

  const task = (): SeriesFit => {
    const logs = series.map(({ values }) => values.map(Math.log));
    const found = fitter.fit(logs);
    const parameters = fittedParameters(web, candidate, found);
    const [unfittedRun, fittedRun] = [undefined, found.values].map((values) =>
      adjustable.run(length - 1, values),
    );
    const [unfitted, fitted] = [unfittedRun, fittedRun].map((run) =>
      fitter
        .logCatchabilities(run, logs)
        .map((shift, k) => inSeriesUnit(predictedLogs(web, run, series[k].species), shift)),
    );
    const adjusted = adjustable.at(found.values);
    const note = `Traits were fitted for ${adjusted.model.label}, to series from ${startYear} to ${startYear + length - 1}.`;
    const catches = forcedCatchesOf(web, fittedRun, schedule);
    return {
      model: label,
      fittedModel: adjusted.model.label,
      fittedWeb: toWebFile(withTraits(adjusted.web, { assumptions: [note] })),
      before: found.before,
      after: found.after,
      best: {
        sse: found.after,
        parameters: Object.fromEntries(parameters.map((one) => [fittedLabel(one), one.value])),
      },
      parameters,
      years: Array.from({ length }, (_, year) => startYear + year),
      observed: series.map((survey) => observedSeriesOf(web, survey)),
      unfitted,
      fitted,
      catches,
      leftOut,
      assumptions: [
        ...simulation.assumptions,
        ...startNotes(web, startYear),
        ...fittingAssumptions(web, candidate),
      ],
      warnings: [
        ...surveys.warnings,
        ...forcingWarnings,
        ...leftOutInWords(leftOut),
        ...timeUnitWarnings(label, simulation),
        ...chanceWarnings(label, adjustable.hasDrawn),
        ...fittingWarnings(label, parameters, found.converged),
        ...cappedCatchWarnings(label, catches),
      ],
      descriptions: describeModels([model]),
    };
  };
  return { size: 1, layout: [startYear, length], task, finish: ([result]) => result };
}

/** Fits a model's options and traits to time series, on this thread. */
export function fitSeries(web: FoodWeb, model: ConfiguredModel, plan: SeriesFitPlan): SeriesFit {
  refuseUnknownSettings('fitSeries', plan, SERIES_FIT_SETTINGS);
  return runJob(seriesFitJob(web, model, plan));
}

import {
  type ConfiguredModel,
  type FoodWeb,
  InputError,
  type RunSettings,
  type Schedule,
  counted,
} from '@foodweb/core';
import { DEFAULT_SEED, alignedForcing } from '@foodweb/core/internal/simulation';
import {
  isUserError,
  requireCounts,
  settingText,
  withinBounds,
} from '@foodweb/core/internal/validation';
import { ALPHA } from '../null-test/global-test.ts';
import { stepsPerYear } from '../patterns/series.ts';
import { type PreparedModel, type SkippedModel, prepareModel } from '../runs/prepared-model.ts';
import { type Candidate, prepareCandidate } from '../series-fit/candidate.ts';
import type { SeriesFitPlan } from '../series-fit/fit-series.ts';
import { refuseUnsuited } from '../series-fit/free-parameters.ts';
import {
  LEAST_VALUES,
  type LeftOut,
  type Survey,
  type Surveys,
  fittableSeries,
  leftOutInWords,
  observedYears,
  surveysOf,
} from '../series-fit/surveys.ts';

export interface HindcastOptions extends SeriesFitPlan, Pick<RunSettings, 'noise' | 'noiseMemory'> {
  /** How many of the last years are held out. By default, a quarter. */
  readonly holdout?: number;
  /** The runs of the null whose mean is its forecast. */
  readonly runs?: number;
  /** The fresh runs of the null that stand in for the observations. */
  readonly trials?: number;
  /** The log-sd of the trials' observation error. By default, the file's, or else an estimate. */
  readonly observationError?: number;
  /** With false, the models are used as they are. */
  readonly fit?: boolean;
  /** Whether a model that cannot run is skipped, with the reason, and not an error. */
  readonly skipUnable?: boolean;
}

export interface HindcastPlan extends HindcastOptions {
  readonly null: ConfiguredModel;
  readonly models: readonly ConfiguredModel[];
}

export interface HindcastSettings {
  readonly startYear: number;
  readonly holdout: number;
  /** The length of each run, which ends at the start of the last observed year. */
  readonly years: number;
  readonly step: number;
  readonly runs: number;
  readonly trials: number;
  readonly seed: number;
  readonly noise: number;
  readonly noiseMemory: number;
  readonly observationError?: number;
  readonly schedule?: Schedule;
}

/** All that is settled before any run of a hindcast. */
export interface HindcastDesign {
  readonly web: FoodWeb;
  readonly plan: HindcastPlan;
  readonly settings: HindcastSettings;
  /** The number of years before the hold-out. */
  readonly earlyYears: number;
  readonly series: readonly Survey[];
  readonly leftOut: readonly LeftOut[];
  readonly nullModel: PreparedModel;
  readonly candidates: readonly Candidate[];
  readonly skipped: readonly SkippedModel[];
  readonly warnings: readonly string[];
}

/** p is at least 1 / (trials + 1). */
const LEAST_TRIALS = 19;

export function designHindcast(web: FoodWeb, plan: HindcastPlan): HindcastDesign {
  const surveys = surveysOf(web, plan.observed, plan);
  const timing = hindcastSettings(plan, surveys);
  const forcing = alignedForcing(plan.schedule, surveys);
  const settings = { ...timing, schedule: forcing.schedule };
  const earlyYears = surveys.length - settings.holdout;
  const { series, leftOut } = fittableSeries(web, surveys, earlyYears);
  const isScored = ({ values }: Survey): boolean =>
    observedYears(values, earlyYears, values.length).length > 0;
  if (!series.some(isScored)) {
    const firstHeldOut = settings.startYear + earlyYears;
    const remedy = holdoutThatWouldDo(surveys);
    throw new InputError(
      `No series qualifies: one needs ${LEAST_VALUES} positive values before ${firstHeldOut}, and 1 from then on. ${remedy === undefined ? `No hold-out would do, so a series with at least ${LEAST_VALUES + 1} positive values is needed.` : `${settingText('holdout', remedy)} would do.`} ${leftOutInWords(leftOut).join('')}`.trimEnd(),
    );
  }
  if (plan.fit === false && plan.free !== undefined)
    throw new InputError(
      'Parameters are freed, but nothing is to be fitted. Choose one of the two.',
    );
  refuseUnsuited(web, plan.models, plan.free ?? []);

  const nullModel = prepareModel(web, plan.null, settings);
  const task = { series, years: earlyYears, free: plan.fit === false ? [] : plan.free };
  const candidates: Candidate[] = [];
  const skipped: SkippedModel[] = [];
  for (const model of plan.models) {
    try {
      candidates.push(prepareCandidate(web, model, settings, task));
    } catch (error) {
      if (plan.skipUnable !== true || !isUserError(error)) throw error;
      skipped.push({ model: model.label, reason: error.message });
    }
  }
  if (candidates.length === 0)
    throw new InputError(
      ['There is no model to test.', ...skipped.map(({ reason }) => reason)].join('\n'),
    );
  return {
    web,
    plan,
    settings,
    earlyYears,
    series,
    leftOut,
    nullModel,
    candidates,
    skipped,
    warnings: [...surveys.warnings, ...forcing.warnings],
  };
}

function hindcastSettings(plan: HindcastPlan, { startYear, length }: Surveys): HindcastSettings {
  const {
    step = 1,
    runs = 99,
    trials = 39,
    seed = DEFAULT_SEED,
    noise = 0.2,
    noiseMemory = 0,
    observationError,
  } = plan;
  const firstObserved = plan.observed.reduce((first, { year }) => Math.min(first, year), Infinity);
  const observedSpan = startYear + length - Math.max(startYear, firstObserved);
  const { holdout = Math.max(1, Math.round(observedSpan / 4)) } = plan;
  stepsPerYear(step);
  requireCounts({ runs, trials, 'The hold-out': holdout });
  withinBounds('The observation error', observationError ?? 0, { least: 0 });
  if (trials < LEAST_TRIALS)
    throw new InputError(
      `With ${counted(trials, 'trial')}, p can never reach ${ALPHA}. Use at least ${LEAST_TRIALS} trials.`,
    );
  if (observedSpan - holdout < LEAST_VALUES) {
    const longest = observedSpan - LEAST_VALUES;
    throw new InputError(
      `The observations span ${counted(observedSpan, 'year')}. A hold-out of ${holdout} leaves too few, since ${LEAST_VALUES} are needed before it. ${longest >= 1 ? `Use ${settingText('holdout', longest)} or less.` : `At least ${LEAST_VALUES + 1} years are needed.`}`,
    );
  }
  return {
    startYear,
    holdout,
    years: length - 1,
    step,
    runs,
    trials,
    seed,
    noise,
    noiseMemory,
    observationError,
  };
}

/** The longest hold-out with which some series qualifies. */
function holdoutThatWouldDo({ series, length }: Surveys): number | undefined {
  const holdouts = series.flatMap(({ values }) => {
    const years = observedYears(values, 0, length);
    return years.length > LEAST_VALUES ? [length - years[LEAST_VALUES]] : [];
  });
  return holdouts.length === 0 ? undefined : Math.max(...holdouts);
}

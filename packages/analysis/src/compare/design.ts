import { type FoodWeb, InputError } from '@foodweb/core';
import { isUserError } from '@foodweb/core/internal/validation';
import { observedSeries } from '../observed/observations.ts';
import { oneSeriesEach } from '../observed/one-series.ts';
import { observationWarnings } from '../observed/warnings.ts';
import {
  type PatternMeasure,
  coverageOf,
  measureAll,
  planMeasures,
} from '../patterns/measuring.ts';
import type { Series } from '../patterns/series.ts';
import { type PreparedModel, type SkippedModel, prepareModel } from '../runs/prepared-model.ts';
import {
  type ComparisonPlan,
  type ComparisonSettings,
  alignedWith,
  comparisonSettings,
} from './plan.ts';
import { zeroWarnings } from './warnings.ts';

export interface ComparedModel extends PreparedModel {
  readonly runs: number;
}

export interface MeasuredObservations {
  readonly series: Series;
  readonly firstYear: number;
  /** By species: whether its series is an index. */
  readonly indices: readonly boolean[];
  readonly measures: readonly PatternMeasure[];
  readonly vector: Float64Array;
}

/** All that is settled before any run of a comparison. */
export interface Design {
  readonly web: FoodWeb;
  readonly plan: ComparisonPlan;
  readonly settings: ComparisonSettings;
  readonly measures: readonly PatternMeasure[];
  readonly observed?: MeasuredObservations;
  /** The null, then the baselines that can run. */
  readonly models: readonly ComparedModel[];
  readonly skipped: readonly SkippedModel[];
  readonly notes: readonly string[];
}

export function designComparison(web: FoodWeb, plan: ComparisonPlan): Design {
  const chosen = plan.observed && oneSeriesEach(web, plan.observed);
  const data = chosen && observedSeries(web, chosen.observations);
  const stated = comparisonSettings(plan, data?.series.biomass[0].length);
  const settings =
    data === undefined ? stated : { ...stated, schedule: alignedWith(data.firstYear, stated) };
  if (data === undefined && settings.observationError > 0)
    throw new InputError('An observation error applies only with observations.');

  const { years, burnIn, relative } = settings;
  const { measures, notes } = planMeasures(
    web,
    { years: years - burnIn, flows: true, relative },
    plan.patterns,
  );
  let observed: MeasuredObservations | undefined;
  if (chosen !== undefined && data !== undefined) {
    const { observations, indices } = chosen;
    const planned = planMeasures(
      web,
      { ...coverageOf(data.series, relative), indices },
      plan.patterns,
    );
    observed = {
      ...data,
      indices,
      measures: planned.measures,
      vector: measureAll(planned.measures, data.series),
    };
    notes.push(
      ...planned.notes,
      ...chosen.notes,
      ...zeroWarnings(observations),
      ...observationWarnings(web, observations, stated),
    );
  }
  return { web, plan, settings, measures, observed, notes, ...prepareModels(web, plan, settings) };
}

function prepareModels(
  web: FoodWeb,
  plan: ComparisonPlan,
  settings: ComparisonSettings,
): Pick<Design, 'models' | 'skipped'> {
  const { runs, baselineRuns } = settings;
  // Observations are tested against a whole ensemble of every model.
  const runsOfBaseline = plan.observed === undefined ? baselineRuns : Math.max(runs, baselineRuns);
  const models = [{ ...prepareModel(web, plan.null, settings), runs }];
  const skipped: SkippedModel[] = [];
  for (const model of plan.baselines) {
    try {
      models.push({ ...prepareModel(web, model, settings), runs: runsOfBaseline });
    } catch (error) {
      if (plan.skipUnable !== true || !isUserError(error)) throw error;
      skipped.push({ model: model.label, reason: error.message });
    }
  }
  return { models, skipped };
}

import { type FoodWeb, isNoSolutionError } from '@foodweb/core';
import { type Progress, watchingRuns } from '@foodweb/core/internal/simulation';
import { refuseUnknownSettings } from '@foodweb/core/internal/validation';
import { type EarlyCheck, type Job, runJob } from '../job.ts';
import { measuresLayout } from '../patterns/measuring.ts';
import { earlyDriftCheck } from '../runs/drift.ts';
import { type FinishedModel, conclude } from './conclude.ts';
import { type Design, designComparison } from './design.ts';
import { type MeasuredRun, measureRun } from './measure-run.ts';
import { type ComparisonPlan, TEST_SETTINGS, settingsLayout } from './plan.ts';
import type { Comparison } from './result.ts';

export type ComparisonPart = MeasuredRun | { readonly failure: string };

/** Each task is one run: first the null's, and then each baseline's. */
export class ComparisonJob implements Job<ComparisonPart, Comparison> {
  readonly size: number;
  readonly layout: readonly unknown[];
  readonly earlyCheck: EarlyCheck<ComparisonPart>;
  private readonly design: Design;

  constructor(web: FoodWeb, plan: ComparisonPlan) {
    this.design = designComparison(web, plan);
    const { settings, models, measures, observed } = this.design;
    this.size = models.reduce((sum, { runs }) => sum + runs, 0);
    this.layout = [
      settingsLayout(settings),
      models.map(({ label, runs }) => [label, runs]),
      measuresLayout(measures),
      measuresLayout(observed?.measures ?? []),
    ];
    this.earlyCheck = earlyDriftCheck(web, models[0].label, settings.runs);
  }

  task(index: number, progress?: Progress): ComparisonPart {
    const { models, plan } = this.design;
    let model = 0;
    let position = index;
    while (position >= models[model].runs) {
      position -= models[model].runs;
      model++;
    }
    try {
      return watchingRuns(progress, () => measureRun(this.design, models[model], position));
    } catch (error) {
      if (model > 0 && plan.skipUnable === true && isNoSolutionError(error))
        return { failure: error.message };
      throw error;
    }
  }

  finish(parts: readonly ComparisonPart[]): Comparison {
    const skipped = [...this.design.skipped];
    const finished: FinishedModel[] = [];
    let start = 0;
    for (const model of this.design.models) {
      const own = parts.slice(start, start + model.runs);
      start += model.runs;
      const failed = own.find((part) => 'failure' in part);
      if (failed !== undefined) skipped.push({ model: model.label, reason: failed.failure });
      else finished.push({ ...model, measured: own.filter((part) => 'vector' in part) });
    }
    return conclude(this.design, finished, skipped);
  }
}

/** Compares models with a null, on this thread. */
export function compare(web: FoodWeb, plan: ComparisonPlan): Comparison {
  refuseUnknownSettings('compare', plan, [
    ...TEST_SETTINGS,
    'baselines',
    'baselineRuns',
    'observed',
    'skipUnable',
  ]);
  return runJob(new ComparisonJob(web, plan));
}

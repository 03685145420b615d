import type { FoodWeb } from '@foodweb/core';
import { refuseUnknownSettings } from '@foodweb/core/internal/validation';
import { type EarlyCheck, type Job, runJob } from '../job.ts';
import { once } from '../once.ts';
import { earlyDriftCheck } from '../runs/drift.ts';
import { SERIES_FIT_SETTINGS } from '../series-fit/fit-series.ts';
import { concludeHindcast } from './conclude.ts';
import { type HindcastDesign, type HindcastPlan, designHindcast } from './design.ts';
import { type AssumedError, assumedErrors } from './observation-error.ts';
import type { Hindcast } from './result.ts';
import { type NullRun, type Trial, nullRun, nullTrial, realTrial } from './trial.ts';

/** The tasks are the null's runs, then the real observations, and then each trial. */
export class HindcastJob implements Job<NullRun | Trial, Hindcast> {
  readonly size: number;
  readonly layout: readonly unknown[];
  readonly earlyCheck: EarlyCheck<NullRun | Trial>;
  private readonly design: HindcastDesign;
  private readonly errors: () => readonly AssumedError[];

  constructor(web: FoodWeb, plan: HindcastPlan) {
    const design = designHindcast(web, plan);
    const { startYear, years, holdout, runs, trials, noise, seed } = design.settings;
    this.design = design;
    this.size = runs + 1 + trials;
    this.layout = [
      [startYear, years, holdout, runs, trials, noise, seed],
      design.series.map(({ name }) => name),
      design.candidates.map(({ label, adjustable }) => [label, adjustable.parameters.length]),
    ];
    this.earlyCheck = earlyDriftCheck(web, design.nullModel.label, runs);
    // Tasks are independent, so a thread that needs the null's runs for an estimate makes them again.
    const nullRuns = once(() =>
      Array.from({ length: runs }, (_, run) => nullRun(design, run).logs),
    );
    this.errors = once(() => assumedErrors(design, nullRuns));
  }

  task(index: number): NullRun | Trial {
    const { runs } = this.design.settings;
    if (index < runs) return nullRun(this.design, index);
    if (index === runs) return realTrial(this.design);
    return nullTrial(this.design, index - runs - 1, this.errors());
  }

  finish(parts: readonly (NullRun | Trial)[]): Hindcast {
    const nullRuns = parts.filter((part) => 'digest' in part);
    const trials = parts.filter((part) => 'predictions' in part);
    return concludeHindcast(this.design, nullRuns, trials);
  }
}

/** Tests whether models forecast held-out observations better than a null does, on this thread. */
export function hindcast(web: FoodWeb, plan: HindcastPlan): Hindcast {
  refuseUnknownSettings('hindcast', plan, [
    ...SERIES_FIT_SETTINGS,
    'null',
    'models',
    'holdout',
    'runs',
    'trials',
    'noise',
    'noiseMemory',
    'observationError',
    'fit',
    'skipUnable',
  ]);
  return runJob(new HindcastJob(web, plan));
}

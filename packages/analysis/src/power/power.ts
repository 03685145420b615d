import { type ConfiguredModel, type FoodWeb, randomStream } from '@foodweb/core';
import { type Progress, watchingRuns } from '@foodweb/core/internal/simulation';
import { refuseUnknownSettings, requireCounts } from '@foodweb/core/internal/validation';
import {
  type ComparisonOptions,
  type ComparisonSettings,
  TEST_SETTINGS,
  comparisonSettings,
  settingsLayout,
} from '../compare/plan.ts';
import { timeUnitWarnings } from '../compare/warnings.ts';
import { type Job, runJob } from '../job.ts';
import { withError } from '../observed/observations.ts';
import { measureAll, measuresLayout, planMeasures, requireFlows } from '../patterns/measuring.ts';
import type { Pattern } from '../patterns/pattern.ts';
import { Series, yearlySeries } from '../patterns/series.ts';
import { type Described, describeModels } from '../runs/descriptions.ts';
import { type PreparedModel, assumptionsOf, prepareModel } from '../runs/prepared-model.ts';
import { replacementWarnings, survivingRun } from '../runs/surviving-run.ts';
import {
  type LengthTrials,
  type ObservedSet,
  type PowerCurve,
  observedSets,
  powerCurve,
} from './curve.ts';

export interface PowerOptions extends Omit<
  ComparisonOptions,
  'observed' | 'skipUnable' | 'baselineRuns'
> {
  /** The lengths of series to try, in years. */
  readonly lengths?: readonly number[];
  /** The series tested at each length, from the model and from the null. */
  readonly trials?: number;
  /** A set of species to try together, besides all of them and each alone. */
  readonly species?: readonly string[];
}

export interface PowerPlan extends PowerOptions {
  readonly null: ConfiguredModel;
  readonly model: ConfiguredModel;
  readonly patterns?: readonly Pattern[];
}

export interface Power extends Described {
  readonly model: string;
  readonly null: string;
  readonly settings: ComparisonSettings;
  /** The ids of those that the longest series gave. */
  readonly patterns: readonly string[];
  readonly lengths: readonly number[];
  readonly trials: number;
  readonly curves: readonly PowerCurve[];
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

/** One run's patterns, at each length. */
interface PowerPart {
  readonly vectors: readonly Float64Array[];
  readonly replaced: number;
}

/** Each task is one run, measured at every length. The null's ensemble comes first, then both kinds of trial. */
export class PowerJob implements Job<PowerPart, Power> {
  readonly size: number;
  readonly layout: readonly unknown[];
  private readonly web: FoodWeb;
  private readonly plan: PowerPlan;
  private readonly settings: ComparisonSettings;
  private readonly trials: number;
  private readonly lengths: readonly number[];
  /** By length. */
  private readonly planned: readonly ReturnType<typeof planMeasures>[];
  private readonly nullModel: PreparedModel;
  private readonly model: PreparedModel;
  private readonly sets: readonly ObservedSet[];

  constructor(web: FoodWeb, plan: PowerPlan) {
    const lengths = [...new Set(plan.lengths ?? [10, 20, 30, 50, 100])].toSorted((a, b) => a - b);
    const { trials = 100, runs = 199, species = [] } = plan;
    requireCounts({ trials, 'The number of lengths': lengths.length });
    for (const length of lengths) requireCounts({ 'Each length': length });
    const settings = comparisonSettings({ ...plan, runs, baselineRuns: trials }, lengths.at(-1));
    this.web = web;
    this.plan = plan;
    this.settings = settings;
    this.trials = trials;
    this.lengths = lengths;
    this.planned = lengths.map((years) =>
      planMeasures(web, { years, flows: true, relative: settings.relative }, plan.patterns),
    );
    this.nullModel = prepareModel(web, plan.null, settings);
    this.model = prepareModel(web, plan.model, settings);
    this.sets = observedSets(web, species);
    this.size = runs + 2 * trials;
    this.layout = [
      settingsLayout(settings),
      lengths,
      this.planned.map(({ measures }) => measuresLayout(measures)),
    ];
  }

  task(run: number, progress?: Progress): PowerPart {
    const { web, settings } = this;
    const { label, simulation } = run < settings.runs + this.trials ? this.nullModel : this.model;
    const { trajectory, replaced } = watchingRuns(progress, () => survivingRun(simulation, run));
    requireFlows(label, trajectory, this.plan.patterns);
    const whole = withError(
      yearlySeries(web, trajectory, settings.burnIn + 1),
      settings.observationError,
      randomStream(settings.seed, 'observation', run),
    );
    const vectors = this.lengths.map((length, k) => {
      const cut = (years: Float64Array): Float64Array => years.subarray(0, length);
      const series = new Series(web, whole.biomass.map(cut), () => whole.flows()?.map(cut));
      return measureAll(this.planned[k].measures, series);
    });
    return { vectors, replaced };
  }

  finish(parts: readonly PowerPart[]): Power {
    const { settings, trials, lengths, planned, nullModel, model } = this;
    const nullParts = parts.slice(0, settings.runs + trials);
    const modelParts = parts.slice(settings.runs + trials);
    const byLength = lengths.map((years, k): LengthTrials => {
      const nullVectors = nullParts.map(({ vectors }) => vectors[k]);
      return {
        years,
        measures: planned[k].measures,
        ensemble: nullVectors.slice(0, settings.runs),
        nullTrials: nullVectors.slice(settings.runs),
        modelTrials: modelParts.map(({ vectors }) => vectors[k]),
      };
    });
    const both = [nullModel, model];
    return {
      model: model.label,
      null: nullModel.label,
      settings,
      patterns: [...new Set(planned[planned.length - 1].measures.map(({ pattern }) => pattern))],
      lengths,
      trials,
      curves: this.sets.flatMap((set) => powerCurve(set, byLength) ?? []),
      assumptions: assumptionsOf(both),
      warnings: [
        ...planned.flatMap(({ notes }) => notes),
        ...both.flatMap(({ label, simulation }) => timeUnitWarnings(label, simulation)),
        ...replacementWarnings(nullModel.label, nullParts),
        ...replacementWarnings(model.label, modelParts),
      ],
      descriptions: describeModels([this.plan.null, this.plan.model]),
    };
  }
}

/** How many years of data, on which species, would tell a model from the null. */
export function power(web: FoodWeb, plan: PowerPlan): Power {
  refuseUnknownSettings('power', plan, [...TEST_SETTINGS, 'model', 'lengths', 'trials', 'species']);
  return runJob(new PowerJob(web, plan));
}

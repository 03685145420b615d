import {
  type ConfiguredModel,
  type Finding,
  type FoodWeb,
  InputError,
  type Simulation,
  type Trajectory,
  isNoSolutionError,
  randomStream,
} from '@foodweb/core';
import { prepareSimulation } from '@foodweb/core/internal/simulation';
import { isUserError, refuseUnknownSettings } from '@foodweb/core/internal/validation';
import { type Job, runJob } from '../job.ts';
import { GlobalTest } from '../null-test/global-test.ts';
import { confront, unmeasuredWarnings } from '../observed/confront.ts';
import { cutLike, observedSeries, withError } from '../observed/observations.ts';
import {
  type PatternMeasure,
  coverageOf,
  measureAll,
  measuresLayout,
  planMeasures,
  requireFlows,
} from '../patterns/measuring.ts';
import { type Series, yearlySeries } from '../patterns/series.ts';
import { driftWarnings } from '../runs/diagnostic-words.ts';
import { Diagnosis, type RunDigest, digestRun } from '../runs/diagnostics.ts';
import { replacementWarnings, survivingRun } from '../runs/surviving-run.ts';
import { judge, spreadsOf } from './judge.ts';
import {
  type ComparisonPlan,
  type ComparisonSettings,
  TEST_SETTINGS,
  alignedWith,
  comparisonSettings,
  settingsLayout,
} from './plan.ts';
import { PORTRAYED_RUNS, type Portrait, portray, withPortraits } from './portrait.ts';
import type { Comparison, ModelResult } from './result.ts';
import { designWarnings, timeUnitWarnings, zeroWarnings } from './warnings.ts';

/** What is kept of one run. Trajectories are not, but for those that the figures need. */
interface RunPart {
  readonly vector: Float64Array;
  /** The patterns of the run as it would have been observed. */
  readonly asObserved?: Float64Array;
  readonly digest: RunDigest;
  readonly replaced: number;
  readonly yearly?: readonly Float64Array[];
  readonly first?: { readonly trajectory: Trajectory; readonly findings: readonly Finding[] };
}

export type ComparisonPart = RunPart | { readonly failure: string };

interface Entrant {
  readonly label: string;
  readonly simulation: Simulation;
  readonly runs: number;
}

/** Tests models against a null, and against observations if there are any. */
export class ComparisonJob implements Job<ComparisonPart, Comparison> {
  readonly size: number;
  readonly layout: readonly unknown[];
  private readonly web: FoodWeb;
  private readonly plan: ComparisonPlan;
  private readonly settings: ComparisonSettings;
  private readonly measures: PatternMeasure[];
  private readonly notes: string[];
  private readonly observed?: {
    series: Series;
    firstYear: number;
    measures: PatternMeasure[];
    vector: Float64Array;
  };
  /** The null, then the baselines that can run. */
  private readonly entrants: Entrant[];
  private readonly skipped: { model: string; reason: string }[] = [];

  constructor(web: FoodWeb, plan: ComparisonPlan) {
    const observed = plan.observed && observedSeries(web, plan.observed);
    const stated = comparisonSettings(plan, observed?.series.biomass[0].length);
    const settings =
      observed === undefined
        ? stated
        : { ...stated, schedule: alignedWith(observed.firstYear, stated) };
    const { relative, runs, baselineRuns } = settings;
    if (observed === undefined && settings.observationError > 0)
      throw new InputError('An observation error applies only with observations.');
    this.web = web;
    this.plan = plan;
    this.settings = settings;
    ({ measures: this.measures, notes: this.notes } = planMeasures(
      web,
      { years: settings.years - settings.burnIn, flows: true, relative },
      plan.patterns,
    ));
    if (observed !== undefined) {
      const { measures, notes } = planMeasures(
        web,
        coverageOf(observed.series, relative),
        plan.patterns,
      );
      this.observed = { ...observed, measures, vector: measureAll(measures, observed.series) };
      this.notes.push(...notes, ...zeroWarnings(plan.observed ?? []));
    }
    this.entrants = [
      { label: plan.null.label, simulation: prepareSimulation(web, plan.null, settings), runs },
      ...plan.baselines.flatMap((model) =>
        this.enter(model, observed === undefined ? baselineRuns : Math.max(runs, baselineRuns)),
      ),
    ];
    this.size = this.entrants.reduce((sum, entrant) => sum + entrant.runs, 0);
    this.layout = [
      settingsLayout(settings),
      this.entrants.map((entrant) => [entrant.label, entrant.runs]),
      measuresLayout(this.measures),
      measuresLayout(this.observed?.measures ?? []),
    ];
  }

  task(index: number): ComparisonPart {
    let [entrant, run] = [0, index];
    while (run >= this.entrants[entrant].runs) run -= this.entrants[entrant++].runs;
    try {
      // A baseline's runs are numbered after the null's, so that the two are independent.
      return this.runPart(
        this.entrants[entrant],
        run,
        entrant === 0 ? run : this.settings.runs + run,
      );
    } catch (error) {
      if (entrant > 0 && this.plan.skipUnable === true && isNoSolutionError(error))
        return { failure: error.message };
      throw error;
    }
  }

  finish(parts: readonly ComparisonPart[]): Comparison {
    const { web, settings, observed } = this;
    const skipped = [...this.skipped];
    let next = 0;
    const finished = this.entrants.flatMap((entrant) => {
      const own = parts.slice(next, (next += entrant.runs));
      const failure = own.find((part) => 'failure' in part);
      if (failure !== undefined) skipped.push({ model: entrant.label, reason: failure.failure });
      return failure === undefined
        ? [{ ...entrant, parts: own.filter((part) => 'vector' in part) }]
        : [];
    });
    const [nullRuns, ...baselineRuns] = finished;
    const vectorsOf = (own: readonly RunPart[]): Float64Array[] => own.map((part) => part.vector);
    const test = new GlobalTest(vectorsOf(nullRuns.parts));
    const envelope = test.envelope();
    const nullResult = {
      ...this.describe(nullRuns, nullRuns.parts),
      spreads: spreadsOf(vectorsOf(nullRuns.parts), envelope),
    };
    const models = (): Portrait[] =>
      finished.flatMap(({ label, parts: own }) => {
        const yearly = own.flatMap((part) => (part.yearly === undefined ? [] : [part.yearly]));
        return own[0].first === undefined
          ? []
          : [portray(web, label, own[0].first.trajectory, yearly, settings.burnIn)];
      });
    const ensembles = finished.map(({ label, simulation, parts: own }) => ({
      model: label,
      parameters: simulation.parameters,
      vectors: own
        .slice(0, settings.runs)
        .flatMap((part) => (part.asObserved === undefined ? [] : [part.asObserved])),
    }));
    const comparison: Comparison = {
      seed: settings.seed,
      settings,
      measures: this.measures.map(({ pattern, quantity, subject }) => ({
        pattern,
        quantity,
        subject,
      })),
      null: nullResult,
      baselines: baselineRuns.map((entrant) => {
        const tested = entrant.parts.slice(0, settings.baselineRuns);
        return {
          ...this.describe(entrant, tested),
          ...judge(test, envelope, vectorsOf(tested)),
          spreads: spreadsOf(vectorsOf(tested)),
        };
      }),
      skipped,
      observed: observed && confront(ensembles, observed.measures, observed.vector),
      warnings: [
        ...new Set([
          ...this.notes,
          ...(observed === undefined
            ? []
            : unmeasuredWarnings(ensembles, observed.measures, observed.vector)),
          ...designWarnings(settings, this.measures.length, observed !== undefined),
          ...this.entrants.flatMap(({ label, simulation }) => timeUnitWarnings(label, simulation)),
          ...finished.flatMap((entrant) => replacementWarnings(entrant.label, entrant.parts)),
          ...driftWarnings(web, nullResult.model, nullResult.diagnostics),
        ]),
      ],
    };
    return withPortraits(comparison, () => ({
      models: models(),
      observed: observed && { firstYear: observed.firstYear, biomass: observed.series.biomass },
    }));
  }

  private enter(model: ConfiguredModel, runs: number): Entrant[] {
    try {
      return [
        { label: model.label, simulation: prepareSimulation(this.web, model, this.settings), runs },
      ];
    } catch (error) {
      if (this.plan.skipUnable !== true || !isUserError(error)) throw error;
      this.skipped.push({ model: model.label, reason: error.message });
      return [];
    }
  }

  private runPart({ label, simulation }: Entrant, position: number, run: number): RunPart {
    const { web, observed } = this;
    const { burnIn, seed, observationError } = this.settings;
    const { trajectory, number, replaced } = survivingRun(simulation, run);
    requireFlows(label, trajectory, this.plan.patterns);
    const series = yearlySeries(web, trajectory, burnIn + 1);
    const blurred =
      observed &&
      withError(
        cutLike(series, observed.series),
        observationError,
        randomStream(seed, 'observation', run),
      );
    return {
      vector: measureAll(this.measures, series),
      asObserved: observed && blurred && measureAll(observed.measures, blurred),
      replaced,
      digest: digestRun(web, trajectory),
      yearly: position < PORTRAYED_RUNS ? yearlySeries(web, trajectory, 0).biomass : undefined,
      first:
        position === 0 ? { trajectory, findings: simulation.audit(number, trajectory) } : undefined,
    };
  }

  private describe(
    { label, simulation }: Entrant,
    parts: readonly RunPart[],
  ): Omit<ModelResult, 'spreads'> {
    return {
      model: label,
      runs: parts.length,
      diagnostics: parts
        .reduce((diagnosis, part) => diagnosis.add(part.digest), new Diagnosis(this.web))
        .result(),
      assumptions: simulation.assumptions,
      findings: parts[0].first?.findings ?? [],
    };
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

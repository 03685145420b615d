import { GlobalTest } from '../null-test/global-test.ts';
import { confront, unmeasuredWarnings } from '../observed/confront.ts';
import { describeModels } from '../runs/descriptions.ts';
import { Diagnosis } from '../runs/diagnostics.ts';
import { driftWarnings } from '../runs/drift.ts';
import type { SkippedModel } from '../runs/prepared-model.ts';
import { replacementWarnings } from '../runs/surviving-run.ts';
import { breachesOf } from './broken-limits.ts';
import type { ComparedModel, Design, MeasuredObservations } from './design.ts';
import { distanceFrom, nullScales } from './distance.ts';
import { type FigureData, modelFigureData, plainValues } from './figure-data.ts';
import { judge, spreadsOf } from './judge.ts';
import type { MeasuredRun } from './measure-run.ts';
import type { BaselineResult, Comparison, ModelResult } from './result.ts';
import { designWarnings, timeUnitWarnings } from './warnings.ts';

export interface FinishedModel extends ComparedModel {
  readonly measured: readonly MeasuredRun[];
}

/** Tests the finished baselines against the null, which is first. */
export function conclude(
  design: Design,
  finished: readonly FinishedModel[],
  skipped: readonly SkippedModel[],
): Comparison {
  const { web, plan, settings, measures, observed } = design;
  const [nullModel, ...baselines] = finished;
  const test = new GlobalTest(vectorsOf(nullModel.measured));
  const envelope = test.envelope();
  const scales = nullScales(vectorsOf(nullModel.measured));
  const nullResult: ModelResult = {
    ...describeRuns(design, nullModel, nullModel.measured),
    spreads: spreadsOf(vectorsOf(nullModel.measured), envelope),
  };
  const testBaseline = (baseline: FinishedModel): BaselineResult => {
    const tested = baseline.measured.slice(0, settings.baselineRuns);
    return {
      ...describeRuns(design, baseline, tested),
      ...judge(test, envelope, scales, vectorsOf(tested)),
      ...distanceFrom(scales, vectorsOf(tested)),
      spreads: spreadsOf(vectorsOf(tested)),
      brokenLimits:
        tested[0].brokenLimits && breachesOf(tested.map((run) => run.brokenLimits ?? [])),
    };
  };
  const observation = testObservation(design, finished);
  const warnings = [
    ...design.notes,
    ...observation.warnings,
    ...designWarnings(settings, measures.length, observed !== undefined),
    ...design.models.flatMap(({ label, simulation }) => timeUnitWarnings(label, simulation)),
    ...finished.flatMap(({ label, measured }) => replacementWarnings(label, measured)),
    ...driftWarnings(web, nullResult.model, nullResult.diagnostics),
  ];
  return {
    seed: settings.seed,
    settings,
    measures: measures.map(({ pattern, quantity, subject }) => ({ pattern, quantity, subject })),
    null: nullResult,
    baselines: baselines.map(testBaseline),
    skipped,
    observed: observation.observed,
    warnings: [...new Set(warnings)],
    descriptions: describeModels([plan.null, ...plan.baselines]),
    figureData: figureDataOf(design, finished),
  };
}

function vectorsOf(runs: readonly MeasuredRun[]): Float64Array[] {
  return runs.map(({ vector }) => vector);
}

function describeRuns(
  { web }: Design,
  { label, simulation }: ComparedModel,
  runs: readonly MeasuredRun[],
): Omit<ModelResult, 'spreads'> {
  const diagnosis = new Diagnosis(web);
  for (const { digest } of runs) diagnosis.add(digest);
  return {
    model: label,
    runs: runs.length,
    diagnostics: diagnosis.result(),
    assumptions: simulation.assumptions,
    findings: runs[0].first?.findings ?? [],
  };
}

function testObservation(
  { observed, settings }: Design,
  finished: readonly FinishedModel[],
): Pick<Comparison, 'observed' | 'warnings'> {
  if (observed === undefined) return { warnings: [] };
  const ensembles = finished.map(({ label, simulation, measured }) => ({
    model: label,
    parameters: simulation.parameters,
    vectors: measured
      .slice(0, settings.runs)
      .flatMap(({ asObserved }) => (asObserved ? [asObserved] : [])),
  }));
  return {
    observed: confront(ensembles, observed.measures, observed.vector),
    warnings: unmeasuredWarnings(ensembles, observed.measures, observed.vector),
  };
}

function figureDataOf(
  { web, settings, observed }: Design,
  finished: readonly FinishedModel[],
): FigureData {
  return {
    models: finished.flatMap(({ label, measured }) => {
      const { first } = measured[0];
      const yearly = measured.flatMap((run) => (run.yearly ? [run.yearly] : []));
      return first ? [modelFigureData(web, label, first.trajectory, yearly, settings.burnIn)] : [];
    }),
    observed: observed && drawnObservations(observed),
  };
}

/** An index cannot be drawn on the scale of biomass. */
function drawnObservations({
  series,
  firstYear,
  indices,
}: MeasuredObservations): FigureData['observed'] {
  const drawn = series.biomass.map((values, s) => (indices[s] ? values.map(() => NaN) : values));
  return { firstYear, biomass: drawn.map(plainValues) };
}

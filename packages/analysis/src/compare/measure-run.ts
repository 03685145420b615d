import { type BrokenLimit, type Finding, type Trajectory, randomStream } from '@foodweb/core';
import { cutLike, withError } from '../observed/observations.ts';
import { measureAll, requireFlows } from '../patterns/measuring.ts';
import { type Series, yearlySeries } from '../patterns/series.ts';
import { type RunDigest, digestRun } from '../runs/diagnostics.ts';
import { survivingRun } from '../runs/surviving-run.ts';
import type { ComparedModel, Design } from './design.ts';
import { RUNS_IN_FIGURES } from './figure-data.ts';

/** What is kept of one run. Trajectories are not, but for those that the figures need. Shards store this. */
export interface MeasuredRun {
  readonly vector: Float64Array;
  /** The patterns of the run as it would have been observed. */
  readonly asObserved?: Float64Array;
  readonly digest: RunDigest;
  readonly replaced: number;
  /** The null's limits that a baseline's run breaks, if the null knows any. */
  readonly brokenLimits?: readonly BrokenLimit[];
  readonly yearly?: readonly Float64Array[];
  readonly first?: { readonly trajectory: Trajectory; readonly findings: readonly Finding[] };
}

/** Makes and measures a model's run. `position` counts that model's runs from 0. */
export function measureRun(design: Design, model: ComparedModel, position: number): MeasuredRun {
  const { web, plan, settings, measures, models } = design;
  const { label, simulation } = model;
  // A baseline's runs are numbered after the null's, so that the two are independent.
  const isNull = model === models[0];
  const run = isNull ? position : settings.runs + position;
  const { trajectory, number, replaced } = survivingRun(simulation, run);
  requireFlows(label, trajectory, plan.patterns);
  const series = yearlySeries(web, trajectory, settings.burnIn + 1);
  const isTested = !isNull && position < settings.baselineRuns;
  return {
    vector: measureAll(measures, series),
    asObserved: measureAsObserved(design, series, run),
    replaced,
    digest: digestRun(web, trajectory, settings.schedule),
    brokenLimits: isTested ? models[0].simulation.brokenLimits?.(number, trajectory) : undefined,
    yearly: position < RUNS_IN_FIGURES ? yearlySeries(web, trajectory, 0).biomass : undefined,
    first:
      position === 0 ? { trajectory, findings: simulation.audit(number, trajectory) } : undefined,
  };
}

function measureAsObserved(
  { observed, settings }: Design,
  series: Series,
  run: number,
): Float64Array | undefined {
  if (observed === undefined) return undefined;
  const random = randomStream(settings.seed, 'observation', run);
  const sampled = withError(cutLike(series, observed.series), settings.observationError, random);
  return measureAll(observed.measures, sampled);
}

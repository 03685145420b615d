import {
  type Finding,
  type Trajectory,
  isNoSolutionError,
  normal,
  randomStream,
} from '@foodweb/core';
import { type ForcedCatch, forcedCatchesOf } from '../runs/catches.ts';
import { type RunDigest, digestRun } from '../runs/diagnostics.ts';
import { survivingRun } from '../runs/surviving-run.ts';
import { type Candidate, type FittedParameter, fittedParameters } from '../series-fit/candidate.ts';
import type { FittedValues } from '../series-fit/fitter.ts';
import {
  LEAST_SHARE,
  leastPrediction,
  predictedLogs,
  yearlyBiomass,
} from '../series-fit/log-biomass.ts';
import type { HindcastDesign } from './design.ts';
import type { Logs } from './forecast.ts';
import type { AssumedError } from './observation-error.ts';

/** One of the runs whose mean is the null's forecast. Shards store these, and the trials. */
export interface NullRun {
  readonly logs: Logs;
  readonly digest: RunDigest;
  readonly replaced: number;
  readonly findings: readonly Finding[];
}

/** The observations, or a run of the null that stands in for them, with each model's answer to it. */
export interface Trial {
  readonly observed: Logs;
  readonly replaced: number;
  readonly predictions: readonly (Prediction | { readonly failure: string })[];
}

export interface Prediction {
  readonly logs: Logs;
  readonly fit?: FittedValues;
  /** Only for the real observations. */
  readonly parameters?: readonly FittedParameter[];
  readonly logCatchabilities?: readonly number[];
  readonly catches?: readonly ForcedCatch[];
  /** The series whose species falls to the least that a prediction can be. */
  readonly collapsed?: readonly string[];
  readonly isRandom?: boolean;
}

export function nullRun(design: HindcastDesign, run: number): NullRun {
  const { web, nullModel, settings } = design;
  const { trajectory, number, replaced } = survivingRun(nullModel.simulation, run);
  return {
    logs: logsOf(design, trajectory),
    digest: digestRun(web, trajectory, settings.schedule),
    replaced,
    findings: run === 0 ? nullModel.simulation.audit(number, trajectory) : [],
  };
}

export function realTrial(design: HindcastDesign): Trial {
  const { web, series, settings, candidates } = design;
  const observed = series.map(({ values }) => values.map(Math.log));
  const predictions = candidates.map((candidate) =>
    unlessItFails(() => {
      const { trajectory, fit } = fitAndRun(design, candidate, observed);
      const logs = logsOf(design, trajectory);
      const hasCollapsed = (own: Float64Array): boolean =>
        Math.min(...own) <= own[0] + Math.log(LEAST_SHARE) + 1e-9;
      return {
        logs,
        fit,
        parameters: fit && fittedParameters(web, candidate, fit),
        logCatchabilities: candidate.fitter?.logCatchabilities(trajectory, observed),
        catches: forcedCatchesOf(web, trajectory, settings.schedule),
        collapsed: series.filter((_, k) => hasCollapsed(logs[k])).map(({ name }) => name),
        isRandom: candidate.adjustable.hasDrawn,
      };
    }),
  );
  return { observed, replaced: 0, predictions };
}

/** A fresh run of the null, cut to the gaps of the real series and given their error. `trial` counts from 0. */
export function nullTrial(
  design: HindcastDesign,
  trial: number,
  errors: readonly AssumedError[],
): Trial {
  const { web, series, settings, nullModel, candidates } = design;
  // Trials are numbered after the null's own runs, so that the two are independent.
  const run = settings.runs + trial;
  const { trajectory, replaced } = survivingRun(nullModel.simulation, run);
  const observed = series.map(({ name, species, values }, k) => {
    const random = randomStream(settings.seed, `observation/${name}`, run);
    const biomass = yearlyBiomass(web, trajectory, species);
    return biomass.map((amount, year) => {
      // Every year draws its error, so that a gap in one year changes no other.
      const error = errors[k].error * normal(random);
      const positive = amount > 0 ? amount : leastPrediction(web, species, biomass[0]);
      return Number.isNaN(values[year]) ? NaN : Math.log(positive) + error;
    });
  });
  const predictions = candidates.map((candidate) =>
    unlessItFails(() => {
      const { trajectory: predicted, fit } = fitAndRun(design, candidate, observed);
      return { logs: logsOf(design, predicted), fit };
    }),
  );
  return { observed, replaced, predictions };
}

function fitAndRun(
  { settings }: HindcastDesign,
  candidate: Candidate,
  observed: Logs,
): { trajectory: Trajectory; fit?: FittedValues } {
  const fit = candidate.fitter?.fit(observed);
  return { trajectory: candidate.adjustable.run(settings.years, fit?.values), fit };
}

function logsOf({ web, series }: HindcastDesign, trajectory: Trajectory): Logs {
  return series.map(({ species }) => predictedLogs(web, trajectory, species));
}

function unlessItFails(predict: () => Prediction): Trial['predictions'][number] {
  try {
    return predict();
  } catch (error) {
    if (isNoSolutionError(error)) return { failure: error.message };
    throw error;
  }
}

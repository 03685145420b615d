import type { Job } from '@foodweb/analysis/internal';
import { InputError, type ModelRegistry, formatNumber } from '@foodweb/core';
import {
  type Calibration,
  keepingCalibrations,
  sharingBalances,
} from '@foodweb/core/internal/simulation';
import { experimentLoader } from '../commands/catalogue.ts';
import type { Experiment, JobInputs, JobSpec } from '../experiments/experiment.ts';

export async function experimentNamed(kind: string): Promise<Experiment> {
  const load = experimentLoader(kind);
  if (load === undefined)
    throw new InputError(`This foodweb has no experiment "${kind}". A later version may have.`);
  return (await load()).experiment;
}

/** No one count may pass a million, but some jobs multiply two. */
const MOST_TASKS = 1e7;
const MOST_RUNS = 1e8;

/** Models are calibrated only where `calibrations` lacks the outcome, which is then added to it. */
export function buildJob(
  experiment: Experiment,
  spec: JobSpec,
  registry: ModelRegistry,
  calibrations: Calibration[] = [],
): Job {
  const builder = spec.preliminary === true ? experiment.preliminary : experiment;
  if (builder === undefined) throw new Error(`${spec.kind} has no preliminary job.`);
  const job = keepingCalibrations(calibrations, () =>
    sharingBalances(() => builder.job(inputsOf(spec, registry))),
  );
  refuseTooMany(job.size, MOST_TASKS, 'tasks');
  refuseTooMany(job.size * (job.runsPerTask ?? 1), MOST_RUNS, 'runs');
  return job;
}

function refuseTooMany(count: number, most: number, things: string): void {
  if (count > most)
    throw new InputError(
      `This job has ${formatNumber(count)} ${things}, and the limit is ${formatNumber(most)}. Ask for less.`,
    );
}

function inputsOf(
  { webs, models, settings }: JobSpec,
  registry: ModelRegistry,
): JobInputs<JobSpec['settings']> {
  return { webs, models: models.map((model) => registry.resolve(model)), settings };
}

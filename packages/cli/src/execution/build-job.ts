import type { Job } from '@foodweb/analysis/internal';
import { InputError, type ModelRegistry } from '@foodweb/core';
import { experimentLoader } from '../commands/catalogue.ts';
import type { Experiment, JobInputs, JobSpec } from '../experiments/experiment.ts';

export async function experimentNamed(kind: string): Promise<Experiment> {
  const load = experimentLoader(kind);
  if (load === undefined)
    throw new InputError(`This foodweb has no experiment "${kind}". A later version may have.`);
  return (await load()).experiment;
}

export function buildJob(experiment: Experiment, spec: JobSpec, registry: ModelRegistry): Job {
  const builder = spec.preliminary === true ? experiment.preliminary : experiment;
  if (builder === undefined) throw new Error(`${spec.kind} has no preliminary job.`);
  return builder.job(inputsOf(spec, registry));
}

export function inputsOf(
  { webs, models, settings }: JobSpec,
  registry: ModelRegistry,
): JobInputs<JobSpec['settings']> {
  return { webs, models: models.map((model) => registry.resolve(model)), settings };
}

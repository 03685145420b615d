import type { Job } from '@foodweb/analysis/internal';
import type { ModelRegistry } from '@foodweb/core';
import type { Flags } from '../input/flags.ts';
import { Output, type Presentation } from '../output/output.ts';
import { type JobKind, type JobSpec, type Results, buildJob } from './job-spec.ts';

/** What a command needs to present a job's result, wherever its parts come from. */
export interface Stage {
  readonly flags: Flags;
  readonly registry: ModelRegistry;
  parts<Part>(job: Job<Part>): AsyncIterable<Part>;
}

export type Presenter<Kind extends JobKind> = (spec: JobSpec<Kind>, stage: Stage) => Promise<void>;

/** The presenter of a job whose result is made from all its parts at once. */
export function presenter<Kind extends JobKind>(
  show: (result: Results[Kind], spec: JobSpec<Kind>) => Presentation,
  defaultPath?: string,
): Presenter<Kind> {
  return async (spec, stage) => {
    const output = new Output(stage.flags, spec, defaultPath);
    const job = buildJob(spec, stage.registry);
    await output.deliver(show(await finish(job, stage.parts(job)), spec));
  };
}

export async function finish<Part, Result>(
  job: Job<Part, Result>,
  parts: AsyncIterable<Part>,
): Promise<Result> {
  const all: Part[] = [];
  for await (const part of parts) all.push(part);
  return job.finish(all);
}

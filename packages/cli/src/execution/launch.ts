import type { Job } from '@foodweb/analysis';
import { InputError, type ModelRegistry } from '@foodweb/core';
import type { Flags } from '../input/flags.ts';
import { refuseOverwritingInput } from '../output/output.ts';
import { requireWritable } from '../output/whole-file.ts';
import { type JobSpec, buildJob } from './job-spec.ts';
import { computeParts } from './pool.ts';
import { readParts, writeShard } from './shard-file.ts';
import { SlurmArray } from './slurm.ts';

/** What a command needs to present a job's result, wherever its parts come from. */
export interface Stage {
  readonly flags: Flags;
  readonly registry: ModelRegistry;
  parts<Part>(job: Job<Part>): AsyncIterable<Part>;
}

export type Presenter<Spec> = (spec: Spec, stage: Stage) => Promise<void>;

const MOST_SHARDS = 10_000;

/** Does a job here, or one shard of it, or all its shards on Slurm. */
export async function launch<Spec extends JobSpec>(
  spec: Spec,
  { flags, registry }: Omit<Stage, 'parts'>,
  present: Presenter<Spec>,
): Promise<void> {
  flags.needs('slurm', ['sbatch', 'shardDir', 'printScript']);
  flags.excludes('shard', ['slurm', 'json']);
  const [shard, slurm] = [flags.text('shard'), flags.whole('slurm', 1, MOST_SHARDS)];
  if (shard !== undefined) return doShard(spec, shard, flags, registry);
  if (slurm === undefined)
    return present(spec, { flags, registry, parts: (job) => computeParts(spec, job, flags) });

  const array = new SlurmArray(spec, slurm, flags);
  if (flags.has('printScript')) {
    buildJob(spec, registry);
    process.stdout.write(array.script());
    return undefined;
  }
  async function* parts<Part>(job: Job<Part>): AsyncGenerator<Part> {
    yield* readParts<Part>(await array.complete(), job.size);
  }
  return present(spec, { flags, registry, parts });
}

async function doShard(
  spec: JobSpec,
  text: string,
  flags: Flags,
  registry: ModelRegistry,
): Promise<void> {
  const [shard, of] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(shard >= 1 && shard <= of && of <= MOST_SHARDS))
    throw new InputError(`--shard must be k/n with k from 1 to n, as in 2/8, not "${text}".`);
  const path = flags.text('out');
  if (path === undefined)
    throw new InputError('--shard needs --out, the file that merge will read.');
  requireWritable(path);
  refuseOverwritingInput(path, spec.command);
  await writeShard(
    path,
    spec,
    shard,
    of,
    computeParts(spec, buildJob(spec, registry), flags, shard - 1, of),
  );
  console.log(`Wrote shard ${shard} of ${of} to ${path}`);
}

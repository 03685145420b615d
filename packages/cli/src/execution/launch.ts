import type { Job } from '@foodweb/analysis/internal';
import { InputError } from '@foodweb/core';
import type { Context } from '../input/context.ts';
import { checkDestination } from '../output/destination.ts';
import { printLine } from '../output/terminal.ts';
import { recipeOf } from '../recipe.ts';
import { type JobKind, type JobSpec, buildJob, isKind } from './job-spec.ts';
import { type Share, computeParts } from './pool.ts';
import { readParts, writeShard } from './shard-file.ts';
import { SlurmArray } from './slurm.ts';
import { type Presenter, finish } from './stage.ts';

const MOST_SHARDS = 10_000;

/** Does a job here, or one shard of it, or all its shards on Slurm. */
export async function launch<Kind extends JobKind>(
  work: Pick<JobSpec<Kind>, 'kind' | 'models' | 'settings'>,
  context: Context,
  present: Presenter<Kind>,
): Promise<void> {
  const { flags, registry } = context;
  const spec: JobSpec<Kind> = { ...recipeOf(context), ...work };
  flags.needs('slurm', ['sbatch', 'shardDir', 'printScript']);
  flags.excludes('shard', ['slurm', 'json']);
  const [shard, slurm] = [flags.text('shard'), flags.whole('slurm', 1, MOST_SHARDS)];
  if (shard !== undefined) return doShard(spec, readShare(shard), context);
  if (slurm === undefined)
    return present(spec, { flags, registry, parts: (job) => localParts(spec, job, context) });
  const array = new SlurmArray(spec, slurm, flags);
  if (flags.has('printScript')) {
    // A mistake should show here, and not in each task.
    buildJob(spec, registry);
    process.stdout.write(array.script());
    return undefined;
  }
  async function* parts<Part>(job: Job<Part>): AsyncGenerator<Part> {
    yield* readParts<Part>(await array.complete(), job);
  }
  return present(spec, { flags, registry, parts });
}

async function* localParts<Part>(
  spec: JobSpec,
  job: Job<Part>,
  context: Context,
  share?: Share,
): AsyncGenerator<Part> {
  if ((share?.shard ?? 1) > job.size) return;
  if (isKind(spec, 'fit') && spec.settings.starts !== 0) {
    yield* computeParts<Part>(await screened(spec, context), job.size, context.flags, share);
  } else if (job.size === 1 && share === undefined && spec.plugins.length === 0) {
    // A worker would only repeat the calibration. But a plugin's crash must not take this thread
    // with it, and a shard's file may be open already, which needs this thread free for Ctrl-C.
    yield job.task(0);
  } else yield* computeParts<Part>(spec, job.size, context.flags, share);
}

/** A fit's climbs need the whole screening. Every shard repeats it, and so finds the same points. */
async function screened(
  spec: JobSpec<'fit'>,
  { flags, registry }: Context,
): Promise<JobSpec<'fit'>> {
  const screening: JobSpec<'screen'> = { ...spec, kind: 'screen' };
  const job = buildJob(screening, registry);
  const startingPoints = await finish(job, computeParts(screening, job.size, flags));
  return { ...spec, settings: { ...spec.settings, startingPoints } };
}

function readShare(text: string): Share {
  const [shard, of] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (shard >= 1 && shard <= of && of <= MOST_SHARDS) return { shard, of };
  throw new InputError(
    `--shard must be k/n, with k from 1 to n and n at most ${MOST_SHARDS}, as in 2/8, not "${text}".`,
  );
}

async function doShard(spec: JobSpec, share: Share, context: Context): Promise<void> {
  const path = context.flags.text('out');
  if (path === undefined)
    throw new InputError('--shard needs --out, the file that merge will read.');
  checkDestination(path, context.flags.inputs());
  const job = buildJob(spec, context.registry);
  await writeShard(path, spec, job, share, localParts(spec, job, context, share));
  printLine(`Wrote shard ${share.shard} of ${share.of} to ${path}`);
}

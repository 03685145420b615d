import type { Job } from '@foodweb/analysis/internal';
import { InputError } from '@foodweb/core';
import { type Experiment, type JobSpec, finish } from '../experiments/experiment.ts';
import { type Context, openContext } from '../input/context.ts';
import type { Flags } from '../input/flags.ts';
import { checkDestination } from '../output/destination.ts';
import { Output } from '../output/output.ts';
import { printLine } from '../output/terminal.ts';
import { recipeOf } from '../recipe.ts';
import { buildJob, experimentNamed, inputsOf } from './build-job.ts';
import { checkBeforeQueueing, watchedParts } from './early-check.ts';
import { type Share, computeParts } from './pool.ts';
import { readParts, writeShard } from './shard-file.ts';
import { SlurmArray } from './slurm.ts';

const MOST_SHARDS = 10_000;

interface Launch {
  readonly experiment: Experiment;
  readonly spec: JobSpec;
  readonly context: Context;
}

/** Does an experiment here, or one shard of it, or all its shards on Slurm. */
export async function launch(kind: string, flags: Flags): Promise<void> {
  const experiment = await experimentNamed(kind);
  const context = await openContext(flags);
  const spec: JobSpec = { ...recipeOf(context), kind, ...experiment.plan(context) };
  flags.needs('slurm', ['sbatch', 'shardDir', 'printScript']);
  flags.excludes('shard', ['slurm', 'json']);
  const shard = flags.text('shard');
  const slurm = flags.whole('slurm', 1, MOST_SHARDS);
  if (shard !== undefined) await doShard({ experiment, spec, context }, readShare(shard));
  else if (slurm !== undefined) await doOnSlurm({ experiment, spec, context }, slurm);
  else await doHere({ experiment, spec, context });
}

async function doHere(launched: Launch): Promise<void> {
  const { experiment, spec, context } = launched;
  const output = new Output(context.flags, spec, experiment.defaultOut);
  const job = buildJob(experiment, spec, context.registry);
  await experiment.deliver({ spec, job, parts: localParts(launched, job) }, output);
}

async function doShard(launched: Launch, share: Share): Promise<void> {
  const { experiment, spec, context } = launched;
  const path = context.flags.text('out');
  if (path === undefined)
    throw new InputError('--shard needs --out, the file that merge will read.');
  checkDestination(path, context.flags.inputs());
  const job = buildJob(experiment, spec, context.registry);
  await writeShard(path, spec, job, share, localParts(launched, job, share));
  printLine(`Wrote shard ${share.shard} of ${share.of} to ${path}`);
}

async function doOnSlurm({ experiment, spec, context }: Launch, shards: number): Promise<void> {
  const { flags, registry } = context;
  const array = new SlurmArray(spec, shards, flags);
  // A mistake should show here, and not in each task.
  const job = buildJob(experiment, spec, registry);
  if (flags.has('printScript')) {
    process.stdout.write(array.script());
    return;
  }
  const output = new Output(flags, spec, experiment.defaultOut);
  await checkBeforeQueueing(spec, job, flags);
  async function* parts(): AsyncGenerator {
    yield* readParts(await array.complete(), job);
  }
  await experiment.deliver({ spec, job, parts: parts() }, output);
}

async function* localParts(launched: Launch, job: Job, share?: Share): AsyncGenerator {
  const { experiment, context } = launched;
  if ((share?.shard ?? 1) > job.size) return;
  const spec = await afterPreliminary(launched);
  // For one task, a worker would only repeat the calibration. But a plugin's crash must not take
  // this thread with it, and a shard's file may be open already, which needs this thread for Ctrl-C.
  const staysHere =
    job.size === 1 && spec === launched.spec && share === undefined && spec.plugins.length === 0;
  if (staysHere) yield job.task(0);
  else {
    const parts = computeParts(spec, job.size, context.flags, experiment.activity, share);
    yield* watchedParts(spec, job, parts, share);
  }
}

/** The spec from which the main job's tasks can be done. */
async function afterPreliminary({ experiment, spec, context }: Launch): Promise<JobSpec> {
  const { preliminary } = experiment;
  const job = preliminary?.job(inputsOf(spec, context.registry));
  if (job === undefined || job.size === 0) return spec;
  const parts = computeParts(
    { ...spec, preliminary: true },
    job.size,
    context.flags,
    preliminary?.activity,
  );
  return { ...spec, settings: await finish(job, parts) };
}

function readShare(text: string): Share {
  const [shard, of] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (shard >= 1 && shard <= of && of <= MOST_SHARDS) return { shard, of };
  throw new InputError(
    `--shard must be k/n, with k from 1 to n and n at most ${MOST_SHARDS}, as in 2/8, not "${text}".`,
  );
}

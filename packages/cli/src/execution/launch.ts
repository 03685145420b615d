import { InputError } from '@foodweb/core';
import type { JobSpec } from '../experiments/experiment.ts';
import { openContext } from '../input/context.ts';
import type { Flags } from '../input/flags.ts';
import { checkDestination } from '../output/destination.ts';
import { removeDeadDrafts } from '../output/dead-drafts.ts';
import { Output } from '../output/output.ts';
import { printLine } from '../output/terminal.ts';
import { recipeOf } from '../recipe.ts';
import { experimentNamed } from './build-job.ts';
import { openCheckpoint } from './checkpoint.ts';
import { type Launch, checkBeforeQueueing, localParts, prepareJob } from './local-parts.ts';
import { nodeVersions } from './node-versions.ts';
import { writeShard } from './shard-file.ts';
import { MOST_SHARDS, type Share, readShare } from './share.ts';
import { SlurmArray } from './slurm.ts';
import { readParts } from './stored-parts.ts';
import { askedWorkers } from './worker-count.ts';

/** Does an experiment here, or one shard of it, or all its shards on Slurm. */
export async function launch(kind: string, flags: Flags): Promise<void> {
  // A job of one task starts no worker, but a wrong number is still a mistake.
  askedWorkers(flags);
  const experiment = await experimentNamed(kind);
  const context = await (experiment.open?.(flags) ?? openContext(flags));
  const plan = await experiment.plan(context);
  const spec: JobSpec = { ...recipeOf(context), kind, ...plan };
  flags.needs('slurm', ['sbatch', 'shardDir', 'printScript']);
  flags.excludes('shard', ['slurm', 'json']);
  const shard = flags.text('shard');
  const slurm = flags.whole('slurm', 1, MOST_SHARDS);
  const launched: Launch = { experiment, spec, context, calibrations: [] };
  if (shard !== undefined) await doShard(launched, readShare(shard));
  else if (slurm !== undefined) await doOnSlurm(launched, slurm);
  else await doHere(launched);
}

async function doHere(launched: Launch): Promise<void> {
  const { experiment, spec, context } = launched;
  const output = new Output(context.flags, spec, experiment.defaultOut);
  const job = prepareJob(launched);
  const resumed = await withCheckpoint(launched);
  output.recordNode(nodeVersions(resumed.checkpoint?.shards ?? []));
  await experiment.deliver({ spec, job, parts: localParts(resumed, job) }, output);
}

async function doShard(launched: Launch, share: Share): Promise<void> {
  const { spec, context } = launched;
  const path = context.flags.text('out');
  if (path === undefined)
    throw new InputError('--shard needs --out, the file that merge will read.');
  checkDestination(path, context.flags.inputs());
  const job = prepareJob(launched);
  const resumed = await withCheckpoint(launched);
  const node = nodeVersions(resumed.checkpoint?.shards ?? []);
  await writeShard(path, { ...spec, node }, job, share, localParts(resumed, job, share));
  printLine(`Wrote shard ${share.shard} of ${share.of} to ${path}`);
}

async function doOnSlurm(launched: Launch, count: number): Promise<void> {
  const { experiment, spec, context } = launched;
  const { flags } = context;
  const array = new SlurmArray(spec, count, flags);
  // A mistake should show here, and not in each task.
  const job = prepareJob(launched);
  if (flags.has('printScript')) {
    process.stdout.write(array.script());
    return;
  }
  const output = new Output(flags, spec, experiment.defaultOut);
  await checkBeforeQueueing(await withCheckpoint(launched), job);
  async function* parts(): AsyncGenerator {
    const shards = await array.complete();
    output.recordNode(nodeVersions(shards));
    yield* readParts(shards, job);
  }
  await experiment.deliver({ spec, job, parts: parts() }, output);
}

async function withCheckpoint(launched: Launch): Promise<Launch> {
  const folder = launched.context.flags.text('checkpoint');
  if (folder === undefined) return launched;
  const checkpoint = await openCheckpoint(folder, launched.spec);
  const out = launched.context.flags.text('out');
  if (out !== undefined && checkpoint.shards.length > 0) removeDeadDrafts(out);
  return { ...launched, checkpoint };
}

import { availableParallelism } from 'node:os';
import { InputError, listOf } from '@foodweb/core';
import { messageOf } from '@foodweb/core/internal/validation';
import { Piscina } from 'piscina';
import type { JobSpec } from '../experiments/experiment.ts';
import type { Flags } from '../input/flags.ts';
import { ProgressBar } from '../output/progress.ts';

/** Shard k of n holds tasks k − 1, k − 1 + n, and so on. */
export interface Share {
  readonly shard: number;
  readonly of: number;
}

export interface Batch<Part> {
  readonly parts: Part[];
  readonly bytes: number;
  readonly milliseconds: number;
  readonly failure?: { readonly name: string; readonly message: string };
}

/** Tasks are sent in batches of about this long: enough to hide the messages, and short enough to share evenly. */
const BATCH_MS = 40;
const LARGEST_BATCH = 1000;
const BATCH_BYTES = 1e6;
const BATCHES_AHEAD = 3;

/**
 * Does a share of a job's tasks on workers, and yields the parts in order. Only a few are ever
 * waiting, so a slow reader holds the workers back and memory stays small.
 */
export async function* computeParts<Part>(
  spec: JobSpec,
  tasks: number,
  flags: Flags,
  activity: string = 'Running',
  { shard, of }: Share = { shard: 1, of: 1 },
): AsyncGenerator<Part> {
  const count = Math.max(0, Math.ceil((tasks - shard + 1) / of));
  const workers = Math.min(count, flags.whole('workers', 1, 1024) ?? availableParallelism());
  if (count === 0) return;

  const pool = new Piscina({
    filename: new URL(import.meta.resolve('#worker')).href,
    minThreads: workers,
    maxThreads: workers,
    workerData: spec,
    resourceLimits: { maxYoungGenerationSizeMb: 16 },
  });
  // A worker that dies between tasks reports here. Its next task then fails, or runs on a fresh worker.
  pool.on('error', () => undefined);
  const progress = new ProgressBar(activity, count);
  const pending: Promise<Batch<Part>>[] = [];
  let [sent, size, ahead] = [0, 1, BATCHES_AHEAD * workers];
  try {
    while (sent < count || pending.length > 0) {
      while (sent < count && pending.length < ahead) {
        const indices = Array.from(
          { length: Math.min(size, count - sent) },
          () => shard - 1 + of * sent++,
        );
        const batch: Promise<Batch<Part>> = pool.run(indices);
        // Failures are met in order, when their turn comes.
        batch.catch(() => undefined);
        pending.push(batch);
      }
      const { parts, bytes, milliseconds, failure } = await pending
        .splice(0, 1)[0]
        .catch((error: unknown) => {
          throw explainCrash(error, spec);
        });
      if (failure !== undefined)
        throw Object.assign(new Error(failure.message), { name: failure.name });
      const fitting = parts.length * Math.min(BATCH_MS / milliseconds, BATCH_BYTES / bytes);
      size = Math.max(1, Math.min(2 * size, LARGEST_BATCH, Math.floor(fitting)));
      ahead = bytes > BATCHES_AHEAD * BATCH_BYTES ? workers + 1 : BATCHES_AHEAD * workers;
      progress.advance(parts.length);
      yield* parts;
    }
  } finally {
    progress.close();
    await pool.destroy();
  }
}

/** A worker that dies takes its stack with it. With plugins loaded, they are the likely cause. */
function explainCrash(error: unknown, { plugins }: JobSpec): unknown {
  const suspects =
    plugins.length === 0
      ? ''
      : ` Check ${listOf(plugins.map(({ path }) => `the plugin ${path}`))}.`;
  if (error instanceof Error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY')
    return new InputError(
      `A worker ran out of memory.${suspects || ' Use fewer years, or a longer step.'}`,
    );
  return suspects === ''
    ? error
    : new InputError(`A worker crashed: ${messageOf(error)}.${suspects}`);
}

import { availableParallelism } from 'node:os';
import type { Job } from '@foodweb/analysis';
import { Tinypool } from 'tinypool';
import type { Flags } from '../input/flags.ts';
import { ProgressBar } from '../output/progress.ts';
import type { JobSpec } from './job-spec.ts';

export interface WorkerSetup {
  readonly spec: JobSpec;
  readonly plugins: readonly string[];
}

export interface Batch<Part> {
  readonly parts: Part[];
  readonly milliseconds: number;
  readonly failure?: { readonly name: string; readonly message: string };
}

/** Tasks are sent in batches of about this long: enough to hide the messages, and short enough to share evenly. */
const BATCH_MS = 40;
const LARGEST_BATCH = 1000;
const BATCHES_AHEAD = 3;
const LABELS: Readonly<Record<string, string>> = { screen: 'Screening', fit: 'Climbing' };

/**
 * Does every `stride`-th task from `first`, and yields the parts in order. Only a few are ever
 * waiting, so a slow reader holds the workers back and memory stays small.
 */
export async function* computeParts<Part>(
  spec: JobSpec,
  job: Job<Part>,
  flags: Flags,
  first: number = 0,
  stride: number = 1,
): AsyncGenerator<Part> {
  const count = Math.max(0, Math.ceil((job.size - first) / stride));
  const workers = Math.min(count, flags.whole('workers', 1, 1024) ?? availableParallelism());
  if (count === 0) return;
  // A worker would only repeat the calibration. But while a file is being written, this thread must stay free for Ctrl-C.
  if (count === 1 && !flags.has('out')) {
    yield job.task(first);
    return;
  }
  const workerData: WorkerSetup = { spec, plugins: flags.all('plugin') };
  const pool = new Tinypool({
    filename: new URL(import.meta.resolve('#worker')).href,
    minThreads: workers,
    maxThreads: workers,
    workerData,
    resourceLimits: { maxYoungGenerationSizeMb: 16 },
  });
  // A worker that dies between tasks reports here. Its next task then fails, or runs on a fresh worker.
  pool.on('error', () => undefined);
  const progress = new ProgressBar(LABELS[spec.kind] ?? 'Running', count);
  const pending: Promise<Batch<Part>>[] = [];
  let [sent, size] = [0, 1];
  try {
    while (sent < count || pending.length > 0) {
      while (sent < count && pending.length < BATCHES_AHEAD * workers) {
        const indices = Array.from(
          { length: Math.min(size, count - sent) },
          () => first + stride * sent++,
        );
        const batch: Promise<Batch<Part>> = pool.run(indices);
        // Failures are met in order, when their turn comes.
        batch.catch(() => undefined);
        pending.push(batch);
      }
      const { parts, milliseconds, failure } = await pending.splice(0, 1)[0];
      if (failure !== undefined)
        throw Object.assign(new Error(failure.message), { name: failure.name });
      size = Math.max(
        1,
        Math.min(2 * size, LARGEST_BATCH, Math.floor((BATCH_MS * parts.length) / milliseconds)),
      );
      progress.advance(parts.length);
      yield* parts;
    }
  } finally {
    progress.close();
    pool.cancelPendingTasks();
    await pool.destroy();
  }
}

export async function finish<Part, Result>(
  job: Job<Part, Result>,
  parts: AsyncIterable<Part>,
): Promise<Result> {
  const all: Part[] = [];
  for await (const part of parts) all.push(part);
  return job.finish(all);
}

import type { Job } from '@foodweb/analysis/internal';
import { reusingCalibrations } from '@foodweb/core/internal/simulation';
import { isUserError } from '@foodweb/core/internal/validation';
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { buildJob, experimentNamed } from './execution/build-job.ts';
import type { Batch, WorkerData } from './execution/pool.ts';
import { blamingPlugin, loadRegistry } from './input/plugins.ts';
import { TaskCounter } from './progress/task-counter.ts';

const { spec, calibrations, counter }: WorkerData = workerData;
const tasks = new TaskCounter(counter);
let job: Job | undefined;

/** A batch is sized by the tasks before it. If its own are much slower, the rest are handed back. */
const LONGEST_BATCH_MS = 400;

export default async function doTasks(indices: readonly number[]): Promise<unknown> {
  try {
    job ??= buildJob(
      await experimentNamed(spec.kind),
      spec,
      await loadRegistry(spec.plugins.map(({ path }) => path)),
      calibrations,
    );
    const built = job;
    const started = performance.now();
    const parts: unknown[] = [];
    for (const index of indices) {
      parts.push(
        reusingCalibrations(calibrations, () =>
          tasks.count((progress) => built.task(index, progress)),
        ),
      );
      if (performance.now() - started > LONGEST_BATCH_MS) break;
    }
    const buffers = [...new Set(buffersIn(parts))];
    const bytes = buffers.reduce((sum, { byteLength }) => sum + byteLength, 0);
    const batch: Batch<unknown> = { parts, bytes, milliseconds: performance.now() - started };
    // Handing arrays over saves a copy and its garbage, but a plugin may still hold one of them.
    return spec.plugins.length > 0
      ? batch
      : move({ [valueSymbol]: batch, [transferableSymbol]: buffers });
  } catch (thrown) {
    const error = blamingPlugin(thrown);
    if (!isUserError(error)) throw error;
    // An error's name does not survive the way between threads, and it decides the exit status.
    return {
      parts: [],
      bytes: 0,
      milliseconds: 0,
      failure: { name: error.name, message: error.message },
    } satisfies Batch<unknown>;
  }
}

function buffersIn(data: unknown): ArrayBufferLike[] {
  if (ArrayBuffer.isView(data)) return [data.buffer];
  return data instanceof Object ? Object.values(data).flatMap(buffersIn) : [];
}

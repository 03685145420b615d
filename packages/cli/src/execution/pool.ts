import { InputError, listOf } from '@foodweb/core';
import type { Calibration } from '@foodweb/core/internal/simulation';
import { messageOf } from '@foodweb/core/internal/validation';
import { Piscina } from 'piscina';
import type { JobSpec } from '../experiments/experiment.ts';
import { warn } from '../output/terminal.ts';

/** All that a worker is given. */
export interface WorkerData {
  readonly spec: JobSpec;
  readonly calibrations: Calibration[];
  /** That of the `TaskCounter`. */
  readonly counter: SharedArrayBuffer;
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
 * Does tasks on workers, and yields the parts in order. Only a few are ever waiting, so a slow
 * reader holds the workers back and memory stays small. `finished` hears of each batch at once.
 */
export async function* computeParts<Part>(
  workerData: WorkerData,
  tasks: readonly number[],
  workers: number,
  finished?: (indices: readonly number[], parts: readonly Part[]) => void,
): AsyncGenerator<Part, void> {
  const pool = new Piscina({
    filename: new URL(import.meta.resolve('#worker')).href,
    minThreads: workers,
    maxThreads: workers,
    workerData,
    resourceLimits: { maxYoungGenerationSizeMb: 16 },
  });
  // A death within a task is that task's failure, and does not come here.
  pool.on('error', (error) =>
    warn(`A worker died between tasks, and no part was lost: ${messageOf(error)}.`),
  );
  async function doBatch(indices: readonly number[]): Promise<Batch<Part>> {
    const batch: Batch<Part> = await pool.run(indices).catch((error: unknown) => {
      throw explainCrash(error, workerData.spec);
    });
    const { failure } = batch;
    if (failure !== undefined)
      throw Object.assign(new Error(failure.message), { name: failure.name });
    finished?.(indices.slice(0, batch.parts.length), batch.parts);
    const handedBack = indices.slice(batch.parts.length);
    if (handedBack.length === 0) return batch;
    const singles = handedBack.map((index) => doBatch([index]));
    return joined([batch, ...(await inOrder(singles))]);
  }
  const pending: Promise<Batch<Part>>[] = [];
  let sent = 0;
  let size = 1;
  let ahead = BATCHES_AHEAD * workers;
  try {
    while (sent < tasks.length || pending.length > 0) {
      while (sent < tasks.length && pending.length < ahead) {
        const batch = doBatch(tasks.slice(sent, sent + size));
        sent += size;
        // Failures are met in order, when their turn comes.
        batch.catch(() => undefined);
        pending.push(batch);
      }
      const { parts, bytes, milliseconds } = await pending.splice(0, 1)[0];
      const fitting = parts.length * Math.min(BATCH_MS / milliseconds, BATCH_BYTES / bytes);
      size = Math.max(1, Math.min(2 * size, LARGEST_BATCH, Math.floor(fitting)));
      ahead = bytes > BATCHES_AHEAD * BATCH_BYTES ? workers + 1 : BATCHES_AHEAD * workers;
      yield* parts;
    }
  } finally {
    await pool.destroy();
  }
}

/** As `Promise.all`, but of several failures it gives the first in the list, and not the first in time. */
async function inOrder<Value>(promises: readonly Promise<Value>[]): Promise<Value[]> {
  for (const promise of promises) promise.catch(() => undefined);
  const values: Value[] = [];
  for (const promise of promises) values.push(await promise);
  return values;
}

function joined<Part>(batches: readonly Batch<Part>[]): Batch<Part> {
  return {
    parts: batches.flatMap(({ parts }) => parts),
    bytes: batches.reduce((sum, { bytes }) => sum + bytes, 0),
    milliseconds: batches.reduce((sum, { milliseconds }) => sum + milliseconds, 0),
  };
}

/** A worker that dies takes its stack with it. With plugins loaded, they are the likely cause. */
function explainCrash(error: unknown, { plugins }: JobSpec): Error {
  const suspects =
    plugins.length === 0
      ? ''
      : ` Check ${listOf(plugins.map(({ path }) => `the plugin ${path}`))}.`;
  if (error instanceof Error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY')
    return new InputError(
      `A worker ran out of memory.${suspects || ' Use fewer years, or a longer step.'}`,
    );
  const message = `A worker crashed: ${messageOf(error)}.${suspects}`;
  return suspects === '' ? new Error(message, { cause: error }) : new InputError(message);
}

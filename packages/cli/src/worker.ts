import { workerData } from 'node:worker_threads';
import type { Job } from '@foodweb/analysis/internal';
import { isUserError } from '@foodweb/core/internal';
import { type JobSpec, buildJob } from './execution/job-spec.ts';
import type { Batch } from './execution/pool.ts';
import { blamingPlugin, loadRegistry } from './input/plugins.ts';

let job: Job | undefined;

// The pool would wait for ever for a worker that a plugin had made to exit.
process.exit = (status): never => {
  throw new Error(`A model tried to end its worker, with status ${status}.`);
};

export default async function doTasks(indices: readonly number[]): Promise<Batch<unknown>> {
  // tinypool puts its own data first.
  const spec: JobSpec = workerData[1];
  try {
    const built = (job ??= buildJob(
      spec,
      await loadRegistry(spec.plugins.map(({ path }) => path)),
    ));
    const started = performance.now();
    return {
      parts: indices.map((index) => built.task(index)),
      milliseconds: performance.now() - started,
    };
  } catch (thrown) {
    const error = blamingPlugin(thrown);
    // An error's name does not survive the way between threads, and it decides the exit status.
    if (isUserError(error))
      return { parts: [], milliseconds: 0, failure: { name: error.name, message: error.message } };
    throw error;
  }
}

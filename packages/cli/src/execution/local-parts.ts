import type { Job } from '@foodweb/analysis/internal';
import { type Calibration, reusingCalibrations } from '@foodweb/core/internal/simulation';
import { type Experiment, type JobSpec, finish, gather } from '../experiments/experiment.ts';
import type { Context } from '../input/context.ts';
import { printNote } from '../output/terminal.ts';
import { showActivity, showTasks, shownStage } from '../progress/progress.ts';
import { buildJob } from './build-job.ts';
import type { Checkpoint } from './checkpoint.ts';
import { warnOfDrift, watchedParts } from './early-check.ts';
import { longJobAdvice } from './long-job-advice.ts';
import { PartSaver } from './part-saver.ts';
import { computeParts } from './pool.ts';
import { type Share, WHOLE_JOB, tasksIn } from './share.ts';
import { StoredParts } from './stored-parts.ts';
import { workerCount } from './worker-count.ts';

/** An experiment that this machine is to work on. */
export interface Launch {
  readonly experiment: Experiment;
  readonly spec: JobSpec;
  readonly context: Context;
  /** Made on this thread, for the workers too. */
  readonly calibrations: Calibration[];
  readonly checkpoint?: Checkpoint;
}

/** Some tasks of one job. `spec` is what the workers build it from. */
interface Assignment {
  readonly spec: JobSpec;
  readonly job: Job;
  readonly tasks: readonly number[];
  readonly activity: string;
}

export function prepareJob(launched: Launch, spec: JobSpec = launched.spec): Job {
  const { experiment, context, calibrations } = launched;
  showActivity('Calibrating');
  return buildJob(experiment, spec, context.registry, calibrations);
}

/** The parts of the job, or of one shard of it, in order. */
export async function* localParts(launched: Launch, job: Job, share?: Share): AsyncGenerator {
  const { experiment, context, calibrations, checkpoint } = launched;
  const { activity = 'Running' } = experiment;
  const tasks = tasksIn(share ?? WHOLE_JOB, job.size);
  if (tasks.length === 0) return;
  const spec = await afterPreliminary(launched);
  // One task needs no worker. But a plugin's crash must not take this thread with it, and a shard's
  // file or a checkpoint needs this thread for Ctrl-C.
  const savesParts = share !== undefined || checkpoint !== undefined;
  if (job.size === 1 && spec === launched.spec && spec.plugins.length === 0 && !savesParts) {
    const stage = shownStage(longJobAdvice(spec.kind, job.size, context.flags));
    yield reusingCalibrations(calibrations, () =>
      stage(activity, (progress) => job.task(0, progress)),
    );
  } else yield* watchedParts(spec, job, partsOf(launched, { spec, job, tasks, activity }), share);
  showActivity('Finishing');
}

/** Does the early check here, before a job goes to a cluster's queue. */
export async function checkBeforeQueueing(launched: Launch, job: Job): Promise<void> {
  if (job.earlyCheck === undefined) return;
  const { spec } = launched;
  const tasks = tasksIn(WHOLE_JOB, job.earlyCheck.parts);
  const parts = partsOf(launched, { spec, job, tasks, activity: 'Trying the null' });
  warnOfDrift(spec, job.earlyCheck.drift(await gather(parts)));
}

/** The spec from which the main job's tasks can be done. */
async function afterPreliminary(launched: Launch): Promise<JobSpec> {
  const { preliminary } = launched.experiment;
  if (preliminary === undefined) return launched.spec;
  const spec = { ...launched.spec, preliminary: true };
  const job = prepareJob(launched, spec);
  if (job.size === 0) return launched.spec;
  const tasks = tasksIn(WHOLE_JOB, job.size);
  const parts = partsOf(launched, { spec, job, tasks, activity: preliminary.activity });
  const settings = await finish(job, parts);
  if (!(settings instanceof Object)) throw new Error('A preliminary job must give settings.');
  return { ...launched.spec, settings };
}

/** Takes each part from the checkpoint if it is there, and else from the workers. */
async function* partsOf(launched: Launch, assignment: Assignment): AsyncGenerator {
  const { checkpoint } = launched;
  const { spec, job, tasks } = assignment;
  if (checkpoint === undefined) {
    yield* workersParts(launched, assignment);
    return;
  }
  const { preliminary } = spec;
  const shards = checkpoint.shards.filter((shard) => shard.spec.preliminary === preliminary);
  const stored = new StoredParts(shards, job);
  const wanted = tasks.filter((task) => !stored.has(task));
  const earlier = tasks.length - wanted.length;
  if (earlier > 0)
    printNote(`Resuming from ${checkpoint.folder}: ${earlier} of ${tasks.length} parts are done.`);
  const saver = new PartSaver(checkpoint.folder, { ...launched.spec, preliminary }, job);
  const fresh = workersParts(launched, { ...assignment, tasks: wanted }, { saver, earlier });
  try {
    for (const task of tasks)
      yield stored.has(task) ? await stored.read(task) : (await fresh.next()).value;
  } finally {
    await fresh.return();
    saver.close();
    await stored.close();
  }
}

async function* workersParts(
  { context: { flags }, calibrations }: Launch,
  { spec, job, tasks, activity }: Assignment,
  { saver, earlier }: { saver?: PartSaver; earlier?: number } = {},
): AsyncGenerator<unknown, void> {
  const workers = workerCount(spec, tasks.length, flags);
  const advice = longJobAdvice(spec.kind, job.size, flags);
  const counter = showTasks(activity, { count: tasks.length, earlier, workers, advice }).memory;
  yield* computeParts({ spec, calibrations, counter }, tasks, workers, saver?.add.bind(saver));
}

// Slurm's own commands.
import { type SpawnSyncReturns, spawn, spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@foodweb/core';

const POLL_MS = 5000;
const MOST_TRIES = 6;
const INTERRUPTED = 130;

/** Each cluster numbers its own jobs, so an id alone may be another job's. */
export interface SlurmJob {
  readonly id: string;
  readonly cluster?: string;
}

/** Reads "id" or "id;cluster", on a line of its own, as `sbatch --parsable` prints it. */
export function readJob(text: string): SlurmJob | undefined {
  const found = /^(?<id>\d+)(?:;(?<cluster>\S+))?$/m.exec(text)?.groups;
  return found && { id: found.id, cluster: found.cluster };
}

export function jobText({ id, cluster }: SlurmJob): string {
  return cluster === undefined ? id : `${id};${cluster}`;
}

export function jobName({ id, cluster }: SlurmJob): string {
  return cluster === undefined ? `Slurm job ${id}` : `Slurm job ${id} on ${cluster}`;
}

/**
 * Submits a script, waits for it, and says whether every task succeeded. A task that fails also
 * makes sbatch fail, so only a job that was never accepted is an error here.
 */
export async function submitAndWait(
  script: string,
  options: readonly string[],
  accepted: (job: SlurmJob) => void,
): Promise<boolean> {
  // This variable would overrule the script's own list of shards.
  const env = environmentWithout(/^SBATCH_ARRAY_INX$/);
  const sbatch = spawn('sbatch', ['--wait', '--parsable', ...options], { env });
  let printed = '';
  let complaint = '';
  let job: SlurmJob | undefined;
  sbatch.stdout.on('data', (text: Buffer) => {
    printed += text.toString();
    if (job !== undefined) return;
    job = readJob(printed.slice(0, printed.lastIndexOf('\n') + 1));
    if (job !== undefined) accepted(job);
  });
  sbatch.stderr.on('data', (text: Buffer) => (complaint += text.toString()));
  sbatch.stdin.on('error', () => undefined).end(script);
  const stop = (): boolean => sbatch.kill();
  process.on('exit', stop);
  const ended = new Promise((done, fail) => {
    sbatch
      .on('close', done)
      .on('error', () =>
        fail(new InputError('sbatch was not found. Use a Slurm login node, or --print-script.')),
      );
  });
  await cancellable(() => job, ended).finally(() => process.off('exit', stop));
  if (job !== undefined) return sbatch.exitCode === 0;
  const hint = /array/i.test(complaint)
    ? ' There must be fewer shards than its MaxArraySize, which is often 1001.'
    : '';
  throw new InputError(`Slurm refused the job. ${complaint.trim()}${hint}`);
}

/** Whether any task of a job is waiting or running. A busy controller is asked again. */
export async function isQueued(job: SlurmJob): Promise<boolean> {
  for (let tries = 1; ; tries++) {
    const { status, stdout, stderr, error } = ask('squeue', job, [
      '--noheader',
      '--format=%i',
      `--jobs=${job.id}`,
    ]);
    // With --clusters, a line that names the cluster may come first.
    if (status === 0) return /^\s*\d/m.test(stdout);
    // Slurm forgets a job soon after it ends.
    if (error === undefined && /invalid job id/i.test(stderr)) return false;
    if (error !== undefined || tries === MOST_TRIES)
      throw new InputError(
        `Cannot tell whether ${jobName(job)} is still running. ${error?.message ?? stderr.trim()}`,
      );
    await sleep(POLL_MS);
  }
}

/** Waits for a job that another process submitted. Slurm's own limit on time ends it, as it ends `sbatch --wait`. */
export async function awaitJob(job: SlurmJob): Promise<void> {
  const poll = async (): Promise<void> => {
    while (await isQueued(job)) await sleep(POLL_MS);
  };
  await cancellable(() => job, poll());
}

/** Ctrl-C cancels the job. A lost connection leaves it running. */
async function cancellable(
  jobOf: () => SlurmJob | undefined,
  waiting: Promise<unknown>,
): Promise<void> {
  const cancel = (): never => {
    const job = jobOf();
    if (job !== undefined) ask('scancel', job, [job.id], POLL_MS);
    return process.exit(INTERRUPTED);
  };
  // Any other handler would end the process first.
  process.prependOnceListener('SIGINT', cancel);
  await waiting.finally(() => process.off('SIGINT', cancel));
}

/** Runs a command on the job's own cluster, without the user's filters, which could hide the job or show a finished one. */
function ask(
  command: 'squeue' | 'scancel',
  { cluster }: SlurmJob,
  words: readonly string[],
  timeout?: number,
): SpawnSyncReturns<string> {
  const where = cluster === undefined ? [] : [`--clusters=${cluster}`];
  const env = environmentWithout(/^(?:SQUEUE_|SCANCEL_|SLURM_CLUSTERS$)/);
  return spawnSync(command, [...where, ...words], { encoding: 'utf8', env, timeout });
}

function environmentWithout(names: RegExp): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !names.test(name)));
}

// Slurm's own commands.
import { spawn, spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@foodweb/core';

const POLL_MS = 5000;
const MOST_TRIES = 6;
const INTERRUPTED = 130;

/** A user's option as a line of a script. */
export function directive(option: string): string {
  if (!/^-[^\n\r]+$/.test(option))
    throw new InputError(
      `--sbatch takes one option on one line, as in --sbatch=--time=60, not "${option}".`,
    );
  const [, name, value] = /^(--[\w-]+=)(?!.*(?:["']|\s-))(.*[\s#].*)/.exec(option) ?? [];
  return `#SBATCH ${name === undefined ? option : `${name}"${value}"`}`;
}

/**
 * Submits a script, and waits for it. A task that fails also makes sbatch fail, so only a job that
 * was never accepted is an error here.
 */
export async function submitAndWait(
  script: string,
  options: readonly string[],
  accepted: (id: string) => void,
): Promise<void> {
  const sbatch = spawn('sbatch', ['--wait', '--parsable', ...options]);
  let [printed, complaint] = ['', ''];
  let id: string | undefined;
  sbatch.stdout.on('data', (text: Buffer) => {
    const found = /^(\d+)(?:;.*)?\n/m.exec((printed += text.toString()))?.[1];
    if (id === undefined && found !== undefined) accepted((id = found));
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
  await cancellable(() => id, ended).finally(() => process.off('exit', stop));
  if (id !== undefined) return;
  const hint = /array/i.test(complaint)
    ? ' There must be fewer shards than its MaxArraySize, which is often 1001.'
    : '';
  throw new InputError(`Slurm refused the job. ${complaint.trim()}${hint}`);
}

/** Whether any task of a job is waiting or running. A busy controller is asked again. */
export async function isQueued(id: string): Promise<boolean> {
  for (let tries = 1; ; tries++) {
    const { status, stdout, stderr, error } = spawnSync(
      'squeue',
      ['--noheader', '--format=%i', `--jobs=${id}`],
      { encoding: 'utf8' },
    );
    if (status === 0) return stdout.trim() !== '';
    // Slurm forgets a job soon after it ends.
    if (error === undefined && /invalid job id/i.test(stderr)) return false;
    if (error !== undefined || tries === MOST_TRIES)
      throw new InputError(
        `Cannot tell whether Slurm job ${id} is still running. ${error?.message ?? stderr.trim()}`,
      );
    await sleep(POLL_MS);
  }
}

/** Waits for a job that another process submitted. Slurm's own limit on time ends it, as it ends `sbatch --wait`. */
export async function awaitJob(id: string): Promise<void> {
  const poll = async (): Promise<void> => {
    while (await isQueued(id)) await sleep(POLL_MS);
  };
  await cancellable(() => id, poll());
}

/** Ctrl-C cancels the job. A lost connection leaves it running. */
async function cancellable(
  idOf: () => string | undefined,
  waiting: Promise<unknown>,
): Promise<void> {
  const cancel = (): never => {
    const id = idOf();
    if (id !== undefined) spawnSync('scancel', [id], { timeout: POLL_MS });
    return process.exit(INTERRUPTED);
  };
  process.once('SIGINT', cancel);
  await waiting.finally(() => process.off('SIGINT', cancel));
}

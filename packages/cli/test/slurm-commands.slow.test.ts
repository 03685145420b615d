// Several clusters and a slow file system cannot be had on one machine, so scripts stand in for Slurm.
import { chmodSync, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { workspace } from './foodweb.ts';

const JOB = 'run benguela --model random-walk --years 2 --runs 2 --json';

/** A workspace in which each of Slurm's commands notes its call, and then does the given lines. */
function withSlurm(commands) {
  const bin = workspace();
  for (const name of ['sbatch', 'squeue', 'scancel']) {
    bin.write(name, `#!/bin/sh\necho "${name} $*" >> calls\n${commands[name] ?? ''}\n`);
    chmodSync(join(bin.folder, name), 0o755);
  }
  return workspace({ env: { PATH: `${bin.folder}${delimiter}${process.env.PATH}` } });
}

describe('a job on another cluster', () => {
  it('is asked after and cancelled there, and is not submitted twice', async () => {
    const { start, read } = withSlurm({
      sbatch: "echo '42;far'; exec sleep 60",
      squeue: 'case "$*" in *--clusters=far*) printf "CLUSTER: far\\n42_1\\n";; esac',
    });
    for (const news of ['as Slurm job 42 on far', 'Waiting for Slurm job 42 on far']) {
      const { child, printed, ended } = start(`${JOB} --slurm 1 --sbatch=--clusters=far`);
      await vi.waitFor(() => expect(printed.stderr).toContain(news), { timeout: 60_000 });
      child.kill('SIGINT');
      await ended;
    }
    const calls = read('calls').split('\n');
    expect(calls.filter((call) => call.startsWith('sbatch'))).toHaveLength(1);
    expect(calls.filter((call) => call.startsWith('scancel'))).toEqual([
      'scancel --clusters=far 42',
      'scancel --clusters=far 42',
    ]);
  });
});

it('a shard that appears after its task has ended is waited for, and a finished job is not', () => {
  const { run, folder } = withSlurm({
    sbatch: `cat > script; echo '7;far'
      (sleep 2; SLURM_ARRAY_TASK_ID=1 sh script) > /dev/null 2>&1 &`,
    squeue: 'echo "CLUSTER: far"',
  });
  const job = `${JOB} --slurm 1 --checkpoint saved`;
  expect(run(job)).toMatchObject({ status: 0, stdout: run(JOB).stdout });
  expect(existsSync(join(folder, 'saved/checkpoint-0.shard'))).toBe(true);
  expect(run(job).stderr).toMatch(/^Reusing 1 of 1/);
});

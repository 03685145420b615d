import { describe, expect, it, vi } from 'vitest';
import { workspace } from './foodweb.ts';

// Kills the second task of the array, the first time only.
const KILLER = `import { existsSync, writeFileSync } from 'node:fs';
if (process.env.SLURM_ARRAY_TASK_ID === '2' && !existsSync('killed')) {
  writeFileSync('killed', process.env.SLURM_JOB_NAME);
  console.error('Last words');
  process.kill(process.pid, 'SIGKILL');
}
export const nothing = { load() {}, id: -1 };`;

// Holds each task until the second try has begun.
const WAITER = `import { existsSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
if (process.env.SLURM_ARRAY_TASK_ID === undefined && existsSync('dropped')) writeFileSync('go', '');
for (let k = 0; process.env.SLURM_ARRAY_TASK_ID && !existsSync('go') && k < 600; k++) await setTimeout(100);
if (process.env.SLURM_ARRAY_TASK_ID) await setTimeout(1000);
export const nothing = { load() {}, id: -1 };`;

const NAME = `Bob's 6" net #2`;
const JOB = 'run benguela --model ndnd --years 5 --runs 6 --plugin plugin.mjs --json';

describe.skipIf(process.env.FOODWEB_TEST_SLURM === undefined)('a Slurm array', () => {
  it('with a killed task is finished by a second try, and gives the result of one process', () => {
    // With this variable, squeue would show the finished job of the first try.
    const { run, write, read } = workspace({ env: { SQUEUE_STATES: 'all' } });
    write('plugin.mjs', KILLER);
    const [first, second] = [1, 2].map(() =>
      run(
        `${JOB} --slurm 2 --sbatch=--time=2 --sbatch=--error=errors-%j.txt`,
        `--sbatch=--job-name=${NAME}`,
        '--shard-dir',
        '5% j',
      ),
    );
    expect([first.status, first.stderr]).toEqual([
      2,
      expect.stringMatching(/Shard 2 of 2 did not finish[^]*errors-\d+\.txt ends:\nLast words/),
    ]);
    expect([second.status, second.stderr]).toEqual([
      0,
      expect.stringMatching(/^Reusing 1 of 2[^]*Submitted 1 of 2/),
    ]);
    expect(read('killed')).toBe(NAME);
    expect(second.stdout).toBe(run(JOB).stdout);
  });

  it('that outlives its connection is waited for, and not submitted again', async () => {
    // With this variable, squeue would hide the running job.
    const { run, write, start } = workspace({ env: { SQUEUE_PARTITION: 'other' } });
    write('plugin.mjs', WAITER);
    const first = start(`${JOB} --slurm 1`);
    await vi.waitFor(() => expect(first.printed.stderr).toContain('Submitted'), {
      timeout: 60_000,
    });
    first.child.kill('SIGHUP');
    write('dropped', '');
    const { status, stderr } = run(`${JOB} --slurm 1`);
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^Waiting for Slurm job \d+.*\nReusing 1 of 1 .*\n$/),
    ]);
  });
});

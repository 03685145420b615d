import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { COMMAND, workspace } from './foodweb.ts';

// Kills the second task of the array, the first time only.
const KILLER = `import { existsSync, writeFileSync } from 'node:fs';
if (process.env.SLURM_ARRAY_TASK_ID === '2' && !existsSync('killed')) {
  writeFileSync('killed', '');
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

const JOB = 'run benguela --model ndnd --years 5 --runs 6 --plugin plugin.mjs --json';

describe.skipIf(process.env.FOODWEB_TEST_SLURM === undefined)('a Slurm array', () => {
  it('with a killed task is finished by a second try, and gives the result of one process', () => {
    const { run, write } = workspace();
    write('plugin.mjs', KILLER);
    const [first, second] = [1, 2].map(() =>
      run(
        `${JOB} --slurm 2 --sbatch=--time=2`,
        '--sbatch=--comment=my lake',
        '--shard-dir',
        '5% j',
      ),
    );
    expect([first.status, first.stderr]).toEqual([
      2,
      expect.stringMatching(/Shard 2 of 2 did not finish[^]*Last words/),
    ]);
    expect([second.status, second.stderr]).toEqual([
      0,
      expect.stringMatching(/Reusing 1 of 2[^]*Submitted 1 of 2/),
    ]);
    expect(second.stdout).toBe(run(JOB).stdout);
  });

  it('that outlives its connection is waited for, and not submitted again', async () => {
    const { run, write, folder } = workspace();
    write('plugin.mjs', WAITER);
    const first = spawn(process.execPath, [COMMAND, ...`${JOB} --slurm 1`.split(' ')], {
      cwd: folder,
    });
    await once(first.stderr, 'data');
    first.kill('SIGHUP');
    write('dropped', '');
    const { status, stderr } = run(`${JOB} --slurm 1`);
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^Waiting for Slurm job \d+.*\nReusing 1 of 1 .*\n$/),
    ]);
  });
});

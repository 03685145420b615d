import { expect, it } from 'vitest';
import { workspace } from './foodweb.ts';

// Kills the second task of the array, the first time only.
const PLUGIN = `import { existsSync, writeFileSync } from 'node:fs';
if (process.env.SLURM_ARRAY_TASK_ID === '2' && !existsSync('killed')) {
  writeFileSync('killed', '');
  process.kill(process.pid, 'SIGKILL');
}
export const nothing = { load() {}, id: -1 };`;

it.skipIf(process.env.FOODWEB_TEST_SLURM === undefined)(
  'a Slurm array with a killed task is finished by a second try, and gives the result of one process',
  () => {
    const { run, write } = workspace();
    write('kill.mjs', PLUGIN);
    const command = 'run benguela --model ndnd --years 5 --runs 6 --plugin kill.mjs --json';
    const [first, second] = [1, 2].map(() => run(`${command} --slurm 2 --sbatch=--time=2`));
    expect([first.status, first.stderr]).toEqual([
      2,
      expect.stringContaining('Shard 2 of 2 did not finish'),
    ]);
    expect([second.status, second.stderr]).toEqual([
      0,
      expect.stringContaining('Submitting 1 of 2 shards'),
    ]);
    expect(second.stdout).toBe(run(command).stdout);
  },
);

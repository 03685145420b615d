import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { workspace } from './foodweb.ts';
import { PROBE, probe } from './probe.ts';

// Each run leaves a mark. While the file `hold` is there, the seventh never ends.
const COUNTING = probe({
  run: `fs.appendFileSync('marks', 'x');
    if (fs.existsSync('hold') && fs.readFileSync('marks').length === 7) sleep(100_000);
    sleep(45)`,
});
const JOB = `run benguela --years 2 --runs 10 --workers 1 --json ${PROBE}`;
const SAVING = `${JOB} --checkpoint saved`;

describe('a job with a checkpoint', () => {
  it.each(['SIGKILL', 'SIGINT'])('resumes after %s, and redoes no part', async (signal) => {
    const { start, run, read, write, files, folder } = workspace();
    write('probe.mjs', COUNTING);
    write('hold', '');
    const { child, ended } = start(SAVING);
    const savedTasks = () =>
      files('saved')
        .filter((name) => name.endsWith('.shard'))
        .flatMap((name) => JSON.parse(read(`saved/${name}`).split('\n')[0]).tasks);
    await vi.waitFor(() => expect(savedTasks()).toHaveLength(6), { timeout: 60_000 });
    child.kill(signal);
    await ended;
    expect(run('merge saved --plugin probe.mjs').stderr).toContain("holds 6 of the job's 10 parts");

    rmSync(join(folder, 'hold'));
    write('marks', '');
    const resumed = run(SAVING);
    expect(resumed.stderr).toBe('Resuming from saved: 6 of 10 parts are done.\n');
    expect(read('marks')).toBe('xxxx');
    expect(resumed.stdout).toBe(run(JOB).stdout);
  });

  it('keeps what was done before a worker died, and reports the death', () => {
    const { run, write } = workspace();
    const dying = `fs.appendFileSync('marks', 'x'); sleep(45);
      if (fs.readFileSync('marks').length === 4) process.exit(0)`;
    write('probe.mjs', probe({ run: dying }));
    expect(run(SAVING)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('A worker crashed'),
    });
    expect(run(SAVING)).toMatchObject({
      stdout: run(JOB).stdout,
      stderr: expect.stringMatching(/^Resuming from saved: [3-9] of 10/),
    });
  });

  it.each([
    'compare benguela --model neats --runs 19 --baseline-runs 2 --years 20',
    'fit benguela --model bioenergetic:rates=uniform --free q=0.5:2 --screen 3 --starts 2 --evaluations 3',
    //MORE
  ])('redoes a half-written part of `%s`, and gives the same bytes', (command) => {
    const { run, read, write, files } = workspace();
    const job = `${command} --workers 1 --json --out x.json`;
    const whole = run(job);
    expect(whole.status).toBe(0);
    expect(run(`${job} --checkpoint saved`).stdout).toBe(whole.stdout);
    const path = `saved/${files('saved').toSorted()[0]}`;
    write(path, read(path).slice(0, -100));
    const resumed = run(`${job} --checkpoint saved`);
    expect(resumed.stderr).toContain(`${path} is half written or damaged`);
    expect(resumed.stdout).toBe(whole.stdout);
    expect(run('merge saved --json --out x.json').stdout).toBe(whole.stdout);
  });
});

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { workspace } from './foodweb.ts';
import { PROBE, preload, probe } from './probe.ts';

// Each run leaves a mark. While the file `hold` is there, the seventh never ends.
const COUNTING = probe({
  run: `fs.appendFileSync('marks', 'x');
    if (fs.existsSync('hold') && fs.readFileSync('marks').length === 7) sleep(100_000);
    sleep(45)`,
});
const JOB = `run benguela --years 2 --runs 10 --workers 1 --json ${PROBE}`;
const SAVING = `${JOB} --checkpoint saved`;
const EXAMPLE = 'bay/model --observed bay/surveys.csv --catch bay/catches.csv';

/** If the file `kill` is there, the command is killed as soon as it has saved some parts. */
const KILLED_ON_SAVING = preload(`const rename = fs.renameSync;
  fs.renameSync = (from, to) => {
    rename(from, to);
    if (!to.endsWith('.shard') || !fs.existsSync('kill')) return;
    fs.rmSync('kill');
    process.kill(process.pid, 'SIGKILL');
  }`);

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
    'run benguela --model ndnd --years 100 --runs 12',
    'compare benguela --model neats --runs 19 --baseline-runs 2 --years 20',
    `hindcast ${EXAMPLE} --model ecosim --no-fit --runs 9 --trials 19`,
    `reconstruct ${EXAMPLE} --draws 100`,
    'power benguela --model random-walk --runs 19 --trials 4 --lengths 10 --burn-in 2',
    'sweep chile --trait cost --points 4 --jitter --jitter-webs 2',
    'keystone chile',
    'fit benguela --model bioenergetic:rates=uniform --free q=0.5:2 --screen 3 --starts 2 --evaluations 3',
    `fit ${EXAMPLE}`,
  ])('resumes `%s` after a kill, and gives the bytes of an unbroken run', (command) => {
    const { run, read, write, files } = workspace({ env: KILLED_ON_SAVING });
    if (command.includes(EXAMPLE)) run('example bay');
    const job = `${command} --workers 1 --out x.csv`;
    const written = () => [read('x.csv'), read('x.csv.about.json')];
    write('kill', '');
    expect(run(`${job} --checkpoint saved`).status).toBeNull();
    expect(files()).not.toContain('x.csv');

    const resumed = run(`${job} --checkpoint saved`);
    expect(resumed.stderr).toContain('Resuming from saved: ');
    expect(files().filter((name) => name.endsWith('.partial'))).toEqual([]);
    const result = [resumed.status, resumed.stdout, written()];
    expect(result).toEqual([0, run(job).stdout, written()]);
  });

  it('removes the draft of a streamed file that a kill left, and not that of a living process', async () => {
    const { start, run, read, write, files, folder } = workspace();
    write('probe.mjs', COUNTING);
    write('hold', '');
    const job = `run benguela --runs 8 --workers 1 --checkpoint saved --out x.csv ${PROBE}`;
    const drafts = () => files().filter((name) => name.endsWith('.partial'));
    const { child, ended } = start(job);
    await vi.waitFor(() => expect(read(drafts()[0])).toContain('biomass'), { timeout: 60_000 });
    child.kill('SIGKILL');
    await ended;
    expect(drafts()).toEqual([`.x.csv.${child.pid}.partial`]);

    rmSync(join(folder, 'hold'));
    write(`.x.csv.${process.pid}.partial`, '');
    expect(run(job).status).toBe(0);
    expect(drafts()).toEqual([`.x.csv.${process.pid}.partial`]);
  });

  it('redoes a half-written part, and can be merged when it is whole', () => {
    const { run, read, write, files } = workspace();
    const job =
      'fit benguela --model bioenergetic:rates=uniform --free q=0.5:2 --screen 3 --starts 2 --evaluations 3 --workers 1 --json --checkpoint saved';
    const whole = run(job);
    expect(whole.status).toBe(0);
    const path = `saved/${files('saved').toSorted()[0]}`;
    write(path, read(path).slice(0, -100));
    const resumed = run(job);
    expect(resumed.stderr).toContain(`${path} is half written or damaged`);
    expect(resumed.stdout).toBe(whole.stdout);
    expect(run('merge saved --json').stdout).toBe(whole.stdout);
  });
});

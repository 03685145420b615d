import { describe, expect, it } from 'vitest';
import { workspace } from './foodweb.ts';
import { withHeader } from './merging.ts';

const JOB = 'run benguela --model random-walk --years 2 --runs 3 --workers 1 --checkpoint saved';

describe('a checkpoint', () => {
  it('of another job or release is refused by name, and left as it is', () => {
    const { run, read, write, files } = workspace();
    run(JOB);
    const before = files('saved');
    expect(run(`${JOB} --seed 2`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(
        'saved holds a checkpoint of another job. It was made by:\nfoodweb run benguela --model random-walk --years 2 --runs 3\n',
      ),
    });
    const path = `saved/${before[0]}`;
    write(path, withHeader(read(path), /"version":"[^"]+"/, '"version":"0.0.9"'));
    expect(run(JOB).stderr).toContain('saved holds a checkpoint of foodweb 0.0.9');
    expect(files('saved')).toEqual(before);
  });

  it('is refused if a file that the command reads has changed', () => {
    const { run, write } = workspace();
    const job = `${JOB.replace('random-walk', 'ndnd')} --forcing f.csv`;
    write('f.csv', 'time,species,harvest\n0,Hake,0.01');
    expect(run(job).status).toBe(0);
    write('f.csv', 'time,species,harvest\n0,Hake,0.02');
    expect(run(job)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('A file that it reads has changed'),
    });
  });
});

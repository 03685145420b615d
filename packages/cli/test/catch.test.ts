import { expect, it } from 'vitest';
import { workspace } from './foodweb.ts';
import { PROBE, probe } from './probe.ts';

const RUN = 'run benguela --model bioenergetic:response=beddington --years 4 --catch catch.csv';

it('reports the catch that was asked, that which was taken, and the years of the cap', () => {
  const { run, json, write } = workspace();
  write('catch.csv', 'year,Sardine,Hake\n2001,0.1,0\n2002,0.1,0\n2003,0.1,500\n2004,0.1,0');
  const { stdout, stderr } = run(RUN);
  expect(stdout).toMatch(/Sardine +0\.4 +0\.\d+ +none\n +Hake +500 +[\d.]+ +2003\n/);
  expect(stderr).toMatch(/met the greatest harvest rate for 1 species.*of the catch of Hake/);
  const { species, catchesAsked, runs } = json(RUN);
  const sardine = species.indexOf('Sardine');
  expect(catchesAsked[0][sardine]).toBe(0.1);
  expect(runs[0].catches[0][sardine]).toBeCloseTo(0.1, 2);
});

it('refuses a negative catch by its species, and a plugin that does not follow catches', () => {
  const { run, write } = workspace();
  write('catch.csv', 'year,Sardine\n2001,-1');
  expect(run(RUN)).toMatchObject({ status: 2, stderr: expect.stringContaining('Sardine') });
  write('catch.csv', 'year,Sardine\n2001,1');
  write('probe.mjs', probe({}));
  expect(run(`run benguela --catch catch.csv ${PROBE}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('probe cannot follow a forced catch'),
  });
});

it('keeps what was assumed in reading a file, in the report and the JSON, through shards too', () => {
  const { run, json, read, write } = workspace();
  write('catch.csv', 'year,Sardine\n2001,0.1\n2002,\n2003,0.1\n2004,0.1');
  const gap = /catch\.csv has no value for Sardine \(2002\)/;
  expect(json(RUN).readingWarnings).toContainEqual(expect.stringMatching(gap));
  run(`${RUN} --shard 1/1 --out 1.shard`);
  run('merge 1.shard --out run.html');
  expect(read('run.html').split('To reproduce this</h2>')[0]).toMatch(gap);
});

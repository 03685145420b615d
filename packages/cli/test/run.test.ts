import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { toWebFile } from '@foodweb/core';
import { describe, expect, it, vi } from 'vitest';
import { grazing } from '../../../test/small-webs.ts';
import { COMMAND, workspace } from './foodweb.ts';

const STARVING = toWebFile(
  grazing(
    { biomass: 1, import: 5, inertia: 0 },
    { biomass: 10, losses: 1, inertia: 0, assimilation: 1 },
  ),
);

describe('run', () => {
  it('prints the JSON of the design; runs differ from each other, and a seed repeats', () => {
    const { json } = workspace();
    const [first, again, other] = [1, 1, 2].map((seed) =>
      json(`run benguela --model ndnd --years 3 --runs 4 --workers 4 --seed ${seed}`),
    );
    expect(first).toMatchObject({
      format: 1,
      model: 'ndnd',
      seed: 1,
      time: [0, 1, 2, 3],
      web: { name: 'Southern Benguela' },
    });
    expect([first.species[1], first.links[0], first.runs[0].biomass[0][0]]).toEqual([
      'Zooplankton',
      ['Phytoplankton', 'Zooplankton'],
      25,
    ]);
    expect(
      first.runs.map(({ biomass, flows }) => [
        biomass.length,
        biomass[0].length,
        flows.length,
        flows[0].length,
      ])[3],
    ).toEqual([4, 9, 3, 20]);
    expect(again).toEqual(first);
    expect(new Set([...first.runs, ...other.runs].map(({ flows }) => flows[0][0])).size).toBe(8);
  });

  it('applies a seasonal harvest, and writes catches in tidy CSV with its provenance beside it', () => {
    const { run, write, read } = workspace();
    write('fishing.csv', 'time,Hake harvest\n0,0\n0.5,0.2\n');
    const { status } = run(
      'run benguela --model neats --years 2 --step 1/2 --forcing fishing.csv --forcing-period 1 --out x.csv',
    );
    const catches = read('x.csv')
      .split('\n')
      .filter((row) => row.includes(',catch,Hake,'));
    expect(status).toBe(0);
    expect(catches.map((row) => Number(row.split(',').at(-1)).toFixed(6))).toEqual([
      '0.000000',
      '0.400000',
      '0.000000',
      '0.400000',
    ]);
    expect(JSON.parse(read('x.csv.about.json'))).toMatchObject({
      format: 1,
      seed: 1,
      settings: { schedule: { period: 1 } },
    });
  });

  it('names a web after its file if it has no name, but does not write that into the web', () => {
    const { run, write, json } = workspace();
    write('north.lake.json', toWebFile(grazing()));
    expect(run('run north.lake.json --model ndnd --years 2').stdout).toContain(
      'north.lake under ndnd',
    );
    expect(json('convert north.lake.json').name).toBeUndefined();
  });

  it('merges shards from copies of a web under other file names', () => {
    const { run, write } = workspace();
    for (const k of [1, 2]) {
      write(`copy-${k}.json`, toWebFile(grazing()));
      run(`run copy-${k}.json --model ndnd --years 2 --runs 2 --shard ${k}/2 --out ${k}.shard`);
    }
    expect(run('merge 1.shard 2.shard').status).toBe(0);
  });

  it('keeps names as text in CSV and in reports', () => {
    const { run, write, read } = workspace();
    write(
      'web.json',
      JSON.stringify(toWebFile(grazing()))
        .replaceAll('Algae', '=1+1')
        .replaceAll('Grazer', '</svg><script>x()</script>'),
    );
    run('run web.json --model ndnd --years 2 --out x.csv');
    run('compare web.json --runs 19 --baseline-runs 1 --years 50 --out x.html');
    expect(read('x.csv')).toContain(",'=1+1,");
    expect(read('x.html')).toContain('&lt;script&gt;x()');
    expect(read('x.html')).not.toContain('<script>x()');
  });

  it('leaves no partial file after Ctrl-C', async () => {
    const { folder, files } = workspace();
    const child = spawn(
      process.execPath,
      [COMMAND, ...'run benguela --model ndnd --runs 1000000 --out x.csv'.split(' ')],
      { cwd: folder },
    );
    await vi.waitFor(() => expect(files()).toHaveLength(1), { timeout: 30_000 });
    child.kill('SIGINT');
    expect([(await once(child, 'exit'))[0], files()]).toEqual([130, []]);
  });
});

describe('a user’s mistake', () => {
  it.each([
    ['compare bengula', 2, 'Did you mean "benguela"'],
    ['compare benguela --run 5', 2, 'Did you mean --runs'],
    ['compare benguela --runs 18', 2, 'never reach 0.05'],
    ['compare chile', 2, 'ndnd needs inertia for Phytoplankton'],
    ['run benguela --model ndnd --years ten', 2, '--years must be a number'],
    ['run benguela --model ndnd --step 0.3', 2, 'must divide'],
    ['run benguela --model ndnd --out nowhere/x.csv', 2, 'Cannot write nowhere/x.csv'],
    ['run benguela --model ndnd --runs 1e6 --json', 2, 'Use --out'],
    ['run benguela --model ndnd --runs 1e9', 2, '--runs must be'],
    ['keystone benguela --runs 1e9', 2, '--runs must be'],
    ['run benguela --model ndnd --years 1e12', 2, '--years must be'],
    ['sweep chile --trait cost --points 1e3 --jitter --jitter-webs 1e5', 2, 'tasks, and the limit'],
    ['sweep chile --trait cost --points 1e3 --runs 1e6', 2, '1e9 runs, and the limit'],
    ['run benguela --model ndnd --workers 1e9', 2, '--workers must be'],
    ['run bad.json --model ndnd', 2, 'bad.json: species 1 (Cod): biomass must be'],
    ['run starving.json --model ndnd --out starving.json', 2, 'would be lost'],
    ['run starving.json --model ndnd --out x.csv', 3, 'The shortfall for Grazer is 6 a year'],
    ['compare starving.json', 3, 'Algae can lose at most 4 a year'],
    ['check starving.json', 3, 'smallest change'],
  ])('in `%s` gets exit %i, a reason, no stack trace and no file', (command, status, message) => {
    const { run, write, files } = workspace();
    write('starving.json', STARVING);
    write('bad.json', { species: [{ name: 'Cod', biomass: -1 }], links: [] });
    const result = run(command);
    expect([result.status, result.stderr]).toEqual([status, expect.stringContaining(message)]);
    expect(result.stderr).not.toMatch(/^\s+at /m);
    expect(files()).toEqual(['bad.json', 'starving.json']);
  });
});

it('skips a default baseline that cannot run, with the reason', () => {
  const { json, write } = workspace();
  write('web.json', toWebFile(grazing({ losses: 0, import: 20 })));
  expect(json('compare web.json --runs 19 --years 20 --baseline-runs 1').skipped).toEqual([
    { model: 'neats', reason: expect.stringContaining('0 for Algae') },
  ]);
});

it('the models of 0.1.0 keep their places in the output of check and models', () => {
  const { json } = workspace();
  expect(
    json('models')
      .models.slice(0, 5)
      .map(({ id }) => id),
  ).toEqual(['ndnd', 'mmm', 'random-walk', 'bioenergetic', 'neats']);
  expect(
    json('check chile')
      .models.slice(0, 7)
      .map(({ model }) => model),
  ).toEqual([
    'ndnd',
    'mmm',
    'random-walk',
    'bioenergetic',
    'bioenergetic:rates=uniform',
    'bioenergetic:rates=allometric',
    'neats',
  ]);
});

it('check gives each flow’s range, and models lists options and needs', () => {
  const { json } = workspace();
  expect(json('check benguela').models[0].flowRanges[0][1]).toBeCloseTo(160, 8);
  expect(json('models').models[0]).toMatchObject({
    id: 'ndnd',
    needs: expect.arrayContaining(['inertia']),
    options: expect.arrayContaining([
      expect.objectContaining({ name: 'deadEnd', default: 'back' }),
    ]),
  });
});

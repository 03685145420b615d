import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { workspace } from './foodweb.ts';

it.each(['web.json', 'web.csv', 'community'])('reads back what it wrote to %s', (path) => {
  const { json, files } = workspace();
  const written = json(`convert benguela --out ${path}`);
  expect(json(`convert ${path}`)).toEqual(written);
  expect(files()).toEqual([path]);
});

it('writes the columns of 0.1.0 in their old places', () => {
  expect(workspace().run('aggregate benguela --groups 5 --to csv').stdout).toContain(
    ',prey,web.format,web.name,web.source,web.assumptions,',
  );
});

it('prints the format that --to names', () => {
  expect(workspace().run('generate niche --to graphml').stdout).toMatch(/^<\?xml/);
});

it('replaces an older community, but neither its input nor other files', () => {
  const { run, write, read, folder, files } = workspace();
  for (const web of ['chile', 'benguela']) expect(run(`convert ${web} --out c`).status).toBe(0);
  expect(read('c/properties.csv')).toContain('Benguela');
  for (const path of ['c', 'c/nodes.csv'])
    expect(run(`convert c --out ${path}`).stderr).toMatch(/is an input/);
  expect(run('convert c/trophic.links.csv --out c').stderr).toMatch(/is an input/);
  expect(run('network c --out c/nodes.csv').stderr).toMatch(/is an input/);
  write('c/notes.md', 'mine');
  expect(run('convert chile --out c')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/notes.md/),
  });
  expect([files(), readdirSync(join(folder, 'c')).length]).toEqual([['c'], 4]);
});

it('runs network and uniform rates on a bare matrix, once it is told which way round', () => {
  const { run, json, write } = workspace();
  write('m.csv', ',A,B,C\nA,0,1,0\nB,0,0,1\nC,0,0,0\n');
  expect(run('network m.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--predators/),
  });
  expect(json('network m.csv --predators columns')).toMatchObject({ N: 3, L: 2 });
  const { links } = json('run m.csv --predators rows --years 2 --model bioenergetic:rates=uniform');
  expect(links).toEqual([
    ['B', 'A'],
    ['C', 'B'],
  ]);
});

it('aggregates by a mapping or by a count, but needs one of them', () => {
  const { run, json, write } = workspace();
  write('groups.csv', 'species,group\nAnchovy,Small fish\nSardine,Small fish\n');
  expect(json('aggregate benguela --mapping groups.csv').species[2]).toMatchObject({
    name: 'Small fish',
    biomass: 20.8,
  });
  expect(json('aggregate benguela --groups 4').species).toHaveLength(4);
  expect(run('aggregate benguela')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--groups/),
  });
});

it('accounts in check for the web and its series, with the columns that the user names', () => {
  const { run, json, write } = workspace();
  write('w.csv', 'Art,B,Prey\nAlgae,20,\nRoach,4,Algae');
  write('o.csv', 'Year,Rotauge,Ice\n2001,4,1');
  write('c.csv', 'Year,Roach\n2001,1');
  const command =
    'check w.csv --observed o.csv --catch c.csv --column Art=name --column Rotauge=Roach';
  expect(json(command).account.map(({ part, detail }) => `${part?.label}: ${detail}`)).toEqual(
    expect.arrayContaining([
      'B: biomass',
      'Rotauge: biomass of Roach',
      'Ice: not a species of the web',
      'Roach: catch of Roach',
    ]),
  );
  expect(run(`${command} --column Ise=ignore`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no table has that column. Did you mean "Ice"?'),
  });
  expect(run('check w.csv').stderr).toContain("--column 'its name=prey'");
});

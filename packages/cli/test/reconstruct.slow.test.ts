import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { SHARED, dataPath, hasShared } from '../../../test/reference-data.ts';
import { workspace } from './foodweb.ts';
import { expectShardsToMerge } from './merging.ts';

const FJORD = dataPath('rcan/fjord.xlsx');
const OBSERVED = 'year,Anchovy,Hake\n2000,10,3\n2001,12,\n2002,9,3.2\n';

function withFjord() {
  const place = workspace();
  copyFileSync(FJORD, join(place.folder, 'fjord.xlsx'));
  return place;
}

function expectOneScreen({ stdout, stderr }) {
  const rows = (stdout + stderr).trimEnd().split('\n');
  expect(rows.reduce((sum, row) => sum + Math.ceil(row.length / 100 || 1), 0)).toBeLessThan(31);
}

describe('reconstruct', () => {
  it('prints a verdict on one screen, and writes a report', () => {
    const { run, read } = withFjord();
    const result = run('reconstruct fjord.xlsx --draws 200');
    expect(result).toMatchObject({ status: 0, stderr: '' });
    expect(result.stdout).toMatch(/^fjord: 200 histories of 2001–2012\n[^]*\nNext: /);
    expectOneScreen(result);
    for (const id of ['biomass', 'fluxes', 'diets', 'controls', 'binding'])
      expect(read('foodweb-report.html')).toContain(`id="${id}"`);
  });

  it.skipIf(!hasShared)('fits the Bering Sea on one screen too', () => {
    const { run, write } = workspace();
    write('observed.csv', 'year,Pacific cod,Walleye pollock\n2000,2,\n2002,,20\n2004,3,20\n');
    const web = `${SHARED}ecopath/eastern-bering-sea`;
    const result = run(`reconstruct ${web} --observed observed.csv --draws 300 --out x.json`);
    expect(result.stdout).toMatch(/At the upper bound[^]*Missing values dropped/);
    expectOneScreen({ ...result, stderr: '' });
  });

  it('gives the same result on any number of workers, and every draw as CSV', () => {
    const { json, read } = withFjord();
    const result = json('reconstruct fjord.xlsx --draws 40 --workers 1 --out x.csv');
    expect(json('reconstruct fjord.xlsx --draws 40 --workers 3 --out x.csv')).toEqual(result);
    const [header, ...rows] = read('x.csv').trim().split('\n');
    expect(header).toBe('draw,chain,year,variable,name,value');
    expect(rows).toHaveLength(40 * 12 * 11);
    const values = rows.filter((row) => row.includes(',2003,flow,Sprat_Cod,'));
    expectClose(
      values.reduce((sum, row) => sum + Number(row.split(',')[5]), 0) / 40,
      result.flows.find(({ name }) => name === 'Sprat_Cod').mean[2],
      1e-12,
    );
    expect(result.warnings).toEqual([expect.stringContaining('Do not rely')]);
  });

  it('saves the model of a web as a workbook that gives the same histories', () => {
    const { json, write } = workspace();
    write('observed.csv', OBSERVED);
    write('more.txt', 'Anchovy[2001] <= 11');
    const words = '--observed observed.csv --constraints more.txt --workbook model.xlsx';
    const fromWeb = json(`reconstruct benguela ${words} --draws 40 --out x.json`);
    const { biomass, flows } = json('reconstruct model.xlsx --draws 40 --out x.json');
    expect({ biomass, flows }).toEqual({ biomass: fromWeb.biomass, flows: fromWeb.flows });
    expect(biomass.find(({ name }) => name === 'Anchovy').most[1]).toBe(11);
  });

  it('says how to loosen an impossible model of a web, and still saves it', () => {
    const { run, write, files } = workspace();
    write('observed.csv', 'year,Anchovy\n2000,1\n2001,30\n');
    const result = run('reconstruct benguela --observed observed.csv --workbook model.xlsx');
    expect(result.status).toBe(3);
    expect(result.stderr).toMatch(/inertia of Anchovy \(rise\) in 2000[^]*--observation-error/);
    expect(files()).toEqual(['model.xlsx', 'observed.csv']);
  });

  it.each([
    ['benguela', 'needs --observed'],
    ['fjord.xlsx --observed x.csv', '--observed is for a web'],
    ['fjord.xlsx --draws 1e9', 'draws'],
    ['fjord.xlsx --workbook fjord.xlsx', 'fjord.xlsx'],
    ['fjord.xlsx --constraints x.csv', 'x.csv, row 2 (A): there is no name "Codd"'],
  ])('refuses %s', (words, message) => {
    const { run, write } = withFjord();
    write('x.csv', 'Id,Constraint\nA,Codd <= 1\n');
    expect(run(`reconstruct ${words}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });

  it('is shared out in shards', () => {
    expectShardsToMerge(`reconstruct ${FJORD} --draws 200`);
  });

  it('resumes after a kill, and gives the result of an unbroken run', async () => {
    const { start, run, files, folder } = withFjord();
    const job = 'reconstruct fjord.xlsx --draws 10000 --workers 1 --json --out x.json';
    const { child, ended } = start(`${job} --checkpoint saved`);
    const isSaving = () =>
      existsSync(join(folder, 'saved')) && files('saved').some((name) => name.endsWith('.shard'));
    await vi.waitUntil(isSaving, { timeout: 60_000, interval: 5 });
    child.kill('SIGKILL');
    await ended;
    const resumed = run(`${job} --checkpoint saved`);
    expect(resumed.stderr).toMatch(/^Resuming from saved: \d+ of 200 parts are done/);
    expect(resumed.stdout).toBe(run(job).stdout);
    expect(run(`${job} --checkpoint saved --seed 2`).status).toBe(2);
  });
});

describe('check of a workbook', () => {
  it('lists the rows that missing values dropped', () => {
    const result = withFjord().run('check fjord.xlsx');
    expect(result.status).toBe(0);
    expect(result.stdout).toMatch(/possible and bounded[^]*C05: 2 of 12 rows, in 2001, 2008/);
    expectOneScreen(result);
  });

  it('explains several clashes on one screen, and all of them if asked', () => {
    const { run, write } = withFjord();
    write('more.txt', 'Cod[2003] >= 100\nmean(Krill_Cod) >= 400\nKrill[2009] <= 0.1');
    const result = run('check fjord.xlsx --constraints more.txt');
    expect(result.status).toBe(3);
    expect(result.stdout).toContain('- line 3: Krill[2009] <= 0.1');
    expectOneScreen(result);
    const { stdout } = run('check fjord.xlsx --constraints more.txt --verbose');
    expect(stdout).toContain('- line 2: mean(Krill_Cod) >= 400');
  });
});

it('other commands take a workbook as a web, and name what it lacks', () => {
  const { run, json } = withFjord();
  expect(json('network fjord.xlsx')).toMatchObject({ N: 4, L: 5 });
  expect(run('compare fjord.xlsx')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs biomass for Algae, Krill, Sprat and Cod'),
  });
});

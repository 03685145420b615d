import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHROMIUM, downloadFrom } from '../../../test/browser.ts';
import { SHARED, hasShared } from '../../../test/reference-data.ts';
import { GRAPHML, PAJEK_PROJECT, SCOR } from '../../formats/test/network-samples.ts';
import { ROUNDS_AS_FDLIBM } from './node-rounding.ts';
import { explorerOpener } from './open-explorer.ts';

const BAY =
  'invented-bay/model --observed invented-bay/surveys.csv --catch invented-bay/catches.csv';
const FLAG = /--[a-z]|`/;

/** Where Node rounds otherwise, only the first number is compared, and roughly. */
function expectSame(inPage, byCommand, firstNumber) {
  expect(firstNumber(inPage) / firstNumber(byCommand)).toBeCloseTo(1, 1);
  if (!ROUNDS_AS_FDLIBM) return;
  expect(inPage).toEqual(byCommand);
}

describe.skipIf(CHROMIUM === undefined)("the explorer with a user's data", () => {
  const open = explorerOpener();

  it('hindcasts the invented bay on a phone, as the command does', async () => {
    const { page, faults, button, field, finish, unfold, run, json } = await open({
      viewport: { width: 375, height: 700 },
    });
    await button('Hindcast').click();
    await button('Run the hindcast').click();
    await page.locator('#hindcast .problem').getByText('This needs observations').waitFor();

    await unfold('Settings of the hindcast', 'Models');
    for (const _ of [1, 2]) await button('Remove model').last().click();
    await field('Trials').fill('19');
    await field('Runs for the forecast').fill('9');
    await field('Years held out').fill('30');
    await button('Try a hindcast').click();
    await page.getByText('Use “Years held out: 27” or less.').waitFor();
    await field('Years held out').fill('');
    await finish('Run the hindcast');

    const shown = await page.locator('#hindcast .output').textContent();
    expect(shown).toMatch(/^The invented bay.*ecosim beats the null/s);
    expect(shown).not.toMatch(FLAG);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    run('example');
    const saved = JSON.parse((await downloadFrom(button('Download JSON'))).text);
    const computed = json(`hindcast ${BAY} --model ecosim --trials 19 --runs 9 --workers 1`);
    expectSame(
      [saved.models, saved.null],
      [computed.models, computed.null],
      ([[{ error }]]) => error,
    );
    expect(saved.command).toContain(
      '--catch invented-bay/catches.csv --null anchored --model ecosim',
    );
    const rows = (await downloadFrom(button('Download CSV'))).text.trim().split('\n');
    expect(rows).toHaveLength(1 + 3 * 5 * 8);
    expect(faults).toEqual([]);
  });

  it('reconstructs from a dropped folder, and from the workbook that it saves', async () => {
    const { page, faults, button, field, finish, unfold, run, json, folder } = await open();
    run('example');
    await button('Reconstruct').click();
    const session = await page.context().newCDPSession(page);
    const data = { items: [], files: [join(folder, 'invented-bay')], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await session.send('Input.dispatchDragEvent', { type, x: 700, y: 600, data });
    await field('Observations').getByText('5 species, 1991 to 2022').waitFor();
    expect(await field('Catches').textContent()).toContain('4 species, from 1991');
    expect(await field('Web').textContent()).toContain('README.mdleft out');

    await unfold('Settings of the reconstruction');
    await field('Histories to draw').fill('20');
    await finish('Run the reconstruction');
    const saved = JSON.parse((await downloadFrom(button('Download JSON'))).text);
    const computed = json(`reconstruct ${BAY} --draws 20 --workers 1`);
    expectSame(
      [saved.biomass, saved.flows],
      [computed.biomass, computed.flows],
      ([[{ mean }]]) => mean[0],
    );

    const [file] = await Promise.all([
      page.waitForEvent('download'),
      button('Download as an RCaN workbook').click(),
    ]);
    await file.saveAs(join(folder, 'bay.xlsx'));
    await page.locator('[type=file]').setInputFiles(join(folder, 'bay.xlsx'));
    await page.getByText('An RCaN workbook for 1991–2022').waitFor();
    await finish('Run the reconstruction');
    const draws = (await downloadFrom(button('Download CSV'))).text.trim().split('\n');
    expect(draws).toHaveLength(1 + 20 * 32 * (saved.biomass.length + saved.flows.length));

    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      button('Choose the constraints').click(),
    ]);
    await chooser.setFiles({
      name: 'more.txt',
      mimeType: 'text/plain',
      buffer: Buffer.from('Codd <= 5'),
    });
    await field('Constraints').getByText('1 constraint').waitFor();
    await button('Run the reconstruction').click();
    await page
      .locator('#reconstruct .problem')
      .getByText(/Codd.*"Cod"/)
      .waitFor();
    expect(faults).toEqual([]);
  });

  it('opens other formats, and lets the user settle a column', async () => {
    const { page, faults, button, field, pick } = await open();
    await button('Hindcast').click();
    const formats = { 'a.dat': SCOR, 'b.paj': PAJEK_PROJECT, 'c.graphml': GRAPHML };
    if (hasShared)
      for (const path of [
        'generic-37/Generic_37.EwEmdb',
        'western-bering-sea/Western_Bering_Sea.eiixml',
      ])
        formats[path.split('/')[1]] = readFileSync(`${SHARED}ecopath/${path}`);
    for (const [name, content] of Object.entries(formats)) {
      await pick({ [name]: content });
      await field('Web').getByText(name).first().waitFor({ state: 'attached' });
    }

    await pick({ 'meadow.csv': 'Beute,predator\nGrass,Hare\nHare,Lynx\n' });
    await button('Say what a column holds').click();
    expect(await page.locator('.controls').innerText()).not.toMatch(FLAG);
    await page.keyboard.type('Beute');
    await page.keyboard.press('Enter');
    await field('Web').getByText('meadow: 3 species, 2 links').waitFor();

    await pick({ 'counts.csv': 'Year,Hare,Lince\n2001,5,1\n2002,6,2\n' });
    await field('Observations').getByText(/Lince/).first().waitFor();
    for (const [header, shown] of [
      ['Lince', '2 species, 2001 to 2002'],
      ['Luchs', 'No file has a column “Luchs”'],
    ]) {
      await field('Header of the column').fill(header);
      await field('What it holds').fill('Lynx');
      await button('Settle column').click();
      await page.getByText(shown).waitFor();
    }
    expect(faults).toEqual([]);
  });

  it('warns early of a null that drifts, and switches it', async () => {
    const grazer = {
      biomass: 1,
      losses: 1,
      inertia: 2,
      assimilation: 0.2,
      satiation: 5.2,
      refuge: 1e-3,
    };
    const names = ['A', 'B', 'C', 'D', 'E'];
    const { page, faults, button, field } = await open({
      web: {
        species: [
          { name: 'Grass', biomass: 50, import: 75, losses: 1, inertia: 2 },
          ...names.map((name) => ({ name, ...grazer })),
        ],
        links: names.map((predator) => ({ prey: 'Grass', predator })),
      },
    });
    expect(await page.locator('#runs .output').textContent()).toContain('many species sink');
    await button('Null test').click();
    await field('Runs of each model').fill('1');
    await field('Null runs').fill('90000');
    await button('Run the null test').click();
    await page.locator('#test .warning').getByText('The null drifts').waitFor();
    await page
      .locator('#test')
      .getByText(/about .+ left/)
      .waitFor();

    await field('Null runs').fill('19');
    await button('Switch to the anchored null').click();
    await page.locator('#test').getByText('Done.').waitFor({ timeout: 100_000 });
    const saved = JSON.parse((await downloadFrom(button('Download JSON'))).text);
    expect(saved.null.model).toBe('anchored');
    expect(await button('Switch to the anchored null').count()).toBe(0);
    expect(faults).toEqual([]);
  });
});

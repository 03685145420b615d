import { describe, expect, it } from 'vitest';
import { CHROMIUM, downloadFrom } from '../../../test/browser.ts';
import { ROUNDS_AS_FDLIBM } from './node-rounding.ts';
import { explorerOpener } from './open-explorer.ts';

describe.skipIf(CHROMIUM === undefined)('the explorer in Chromium', () => {
  const open = explorerOpener();

  it('draws what the command line computes from the downloaded web', async () => {
    const { page, faults, button, type, data, write, json, unfold } = await open();
    expect(await page.getByLabel('import of Phytoplankton').isVisible()).toBe(false);
    await unfold('Species');
    const before = await data();
    await type('import of Phytoplankton', '750');
    await page.getByText('Options of bioenergetic').click();
    await type('q', '0.5');
    const after = await data();
    expect(after).not.toBe(before);

    write('web.json', (await downloadFrom(button('Download web'))).text);
    const report = (await downloadFrom(button('Download report'))).text;
    const commands = [...report.matchAll(/^foodweb (run [^<\n]+)/gm)].map(([, words]) => words);
    expect(commands[1]).toContain('--model bioenergetic:q=0.5 ');
    // A null run amplifies any difference in rounding, so only its first year is safe from that.
    const year = ROUNDS_AS_FDLIBM ? 100 : 1;
    const drawn = after.split('\n')[year + 1].split(',').slice(2).map(Number);
    const computed = commands.map((words) => json(words).runs[0].biomass[year][0]);
    expect(drawn).toEqual(computed.map((value) => Number(value.toPrecision(6))));
    expect(faults).toEqual([]);
  });

  it('shows bad and infeasible edits beside their fields, and keeps what was typed', async () => {
    const { page, faults, field, type, unfold } = await open();
    await unfold('Species', 'Links');
    const note = async (name) =>
      page.locator(`#${await field(name).getAttribute('aria-describedby')}`).textContent();
    await type('losses of Hake', '1,5');
    await type('assimilation of Squid', '2');
    expect(await note('losses of Hake')).toContain('not "1,5"');
    expect(await note('assimilation of Squid')).toContain('a share from 0 to 1');
    expect(await field('losses of Hake').inputValue()).toBe('1,5');
    expect(await page.locator('#runs .stale').count()).toBe(1);

    await type('losses of Hake', '1');
    await type('assimilation of Squid', '0.85');
    await type('satiation of Hake', '0.010');
    expect(await note('satiation of Hake')).toContain('Hake can eat at most');
    expect(await note('inertia of Hake')).toContain('(inertia)');
    expect(await field('satiation of Hake').inputValue()).toBe('0.010');
    expect(await field('satiation of Hake').evaluate((input) => input.matches(':focus'))).toBe(
      true,
    );

    expect(await page.locator('.marks').last().textContent()).toContain('Hake loses 1 times');
    expect((await field('satiation of Hake').boundingBox()).y).toBeLessThan(900);

    await type('satiation of Hake', '5');
    expect(await page.locator('[aria-invalid]').count()).toBe(0);
    await type('minFlow of Anchovy → Hake', '1e4');
    expect(await note('minFlow of Anchovy → Hake')).toContain('must be at least');
    expect(faults).toEqual([]);
  });

  it('edits species, links and options by keyboard', async () => {
    const { page, faults, field, button, idle, type, data, unfold } = await open();
    await unfold('Species', 'Links');
    const saved = async () => JSON.parse((await downloadFrom(button('Download web'))).text);
    await page.getByText('Options of bioenergetic').press('Enter');
    await field('Slider for q').press('ArrowRight');
    await idle();
    expect(await data()).toContain('bioenergetic:q=0.01');

    await button('Add species').press('Enter');
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.type('Orca');
    await page.keyboard.press('Tab');
    await page.keyboard.type('0.1');
    await field('Predator').press('End');
    await button('Add link').press('Enter');
    await type('name of Phytoplankton', 'Algae');
    const web = await saved();
    expect(web.species.at(-1)).toEqual({ name: 'Orca', biomass: 0.1 });
    expect(web.links.at(-1)).toEqual({ prey: 'Algae', predator: 'Orca' });

    await button('Remove Orca').press('Enter');
    expect((await saved()).links).toHaveLength(20);
    await button('Put back Orca').press('Enter');
    expect(await saved()).toEqual(web);
    expect(faults).toEqual([]);
  });

  it('opens examples, niche webs, and picked or dropped files', async () => {
    const { page, faults, field, button, idle, pick } = await open();
    const shows = async (text) => {
      await page.locator('.controls').getByText(text).waitFor();
      await idle();
    };
    await field('Example').selectOption('chile');
    await button('Open example').click();
    await button('Back to the previous web').click();
    await shows('20 links');
    await page.getByText('Generate a niche web').click();
    await button('Generate').click();
    await shows('12 species');
    expect(await page.locator('#runs #trajectories .panel').count()).toBe(12);

    await pick({ web: '{"species": ' });
    await shows('not valid JSON');
    await pick({ web: 'prey,predator\nGrass,Hare\nHare,Lynx\n' });
    await shows('3 species, 2 links');
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['prey,predator\nGrass,Hare\n'], 'links.csv'));
      return transfer;
    });
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await shows('2 species, 1 link');
    await button('Network').click();
    await idle('network');
    expect(await page.locator('#network').textContent()).toContain('connectance');
    expect(faults).toEqual([]);
  });

  it('reads back a web that it saved as CSV, and plays it', async () => {
    const { page, faults, field, button, idle, data } = await open();
    const before = await data();
    await field('Format').selectOption('csv');
    const { name, text } = await downloadFrom(button('Download web'));
    await page
      .locator('[type=file]')
      .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
    await button('Back to the previous web').waitFor();
    await idle();
    // The links may come back in another order, and so only the start is sure to be the same.
    expect((await data()).split('\n', 2)).toEqual(before.split('\n', 2));
    expect(await page.getByLabel(/^minFlow of /).count()).toBe(20);
    await button('Play').click();
    await page.waitForFunction(() => document.querySelector('figure [type=range]').value > 2);
    expect(faults).toEqual([]);
  });

  it('cancels a null test, and then runs one to its end', async () => {
    const { page, faults, field, button, idle } = await open();
    await button('Null test').click();
    await field('Null runs').fill('90000');
    await button('Run the null test').click();
    await page.waitForFunction(() => document.querySelector('#test progress').value > 0);
    await button('Cancel').click();
    await page.getByText('Cancelled.').waitFor();

    await field('Null runs').fill('39');
    await field('Runs of each model').fill('3');
    await button('Run the null test').click();
    await idle('test');
    expect(await page.locator('#test figure').count()).toBeGreaterThan(8);
    expect((await downloadFrom(button('Download report'))).text).toContain(
      'foodweb compare web.json --null ndnd --model bioenergetic --model neats --years 200 --burn-in 100 --runs 39 --baseline-runs 3',
    );
    await field('Seed').fill('2');
    expect(await page.locator('#test .stale').count()).toBe(1);
    expect(faults).toEqual([]);
  });

  it('keeps names as text, and fits a phone', async () => {
    const name = '</script><b id="x">A & "B"';
    const { page, faults, field, button, idle } = await open({
      viewport: { width: 375, height: 700 },
      web: {
        name,
        species: [
          { name, biomass: 10, import: 20, losses: 1, inertia: 0.5 },
          { name: 'Hare', biomass: 1, losses: 1, inertia: 0.5, assimilation: 0.5, satiation: 8 },
        ],
        links: [{ prey: name, predator: 'Hare' }],
      },
    });
    expect(await field(`name of ${name}`).inputValue()).toBe(name);
    expect(await page.locator('#trajectories title').first().textContent()).toBe(name);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    await button('Network').click();
    await idle('network');
    expect(await page.locator('#x').count()).toBe(0);
    expect(faults).toEqual([]);
  });
});

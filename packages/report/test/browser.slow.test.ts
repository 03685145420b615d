import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { CHROMIUM, downloadFrom, launch, visit } from '../../../test/browser.ts';
import { ROOT, workspace } from '../../cli/test/foodweb.ts';

const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 390, height: 844 };
const COMPARE = 'compare benguela --runs 39 --baseline-runs 3 --years 80 --workers 1';
const BAY =
  'BAY/model --observed BAY/surveys.csv --catch BAY/catches.csv --model ecosim --workers 1';

function reportOf(command) {
  const { run, folder } = workspace();
  const words = command
    .split(' ')
    .map((word) => word.replace(/^BAY/, join(ROOT, 'examples/invented-bay')))
    .map((word) => word.replace(/^LARGE/, join(ROOT, 'test/data/webs/synthetic-50.json')));
  const { status, stderr } = run(...words, '--out', 'report.html');
  if (status !== 0) throw new Error(stderr);
  return pathToFileURL(join(folder, 'report.html')).href;
}

async function bottomOf(locator) {
  const { y, height } = await locator.boundingBox();
  return y + height;
}

describe.skipIf(CHROMIUM === undefined)('in Chromium', () => {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser.close());

  async function open(command) {
    const visited = await visit(browser, reportOf(command), DESKTOP);
    onTestFinished(() => visited.page.close());
    return visited;
  }

  it.each([
    COMPARE,
    `hindcast ${BAY} --runs 5 --trials 19 --no-fit`,
    `fit ${BAY}`,
    'run LARGE --model ndnd --years 5',
    'power benguela --model neats --lengths 10,20 --runs 19 --trials 5 --burn-in 5 --workers 1',
    'sweep chile --trait import --points 3 --workers 1',
    'keystone chile --workers 1',
    'network LARGE',
    'reconstruct BAY/model --observed BAY/surveys.csv --catch BAY/catches.csv --draws 20 --workers 1',
  ])('the answer and its figure are on the first screen, without scripts: %s', async (command) => {
    const page = await browser.newPage({ viewport: DESKTOP, javaScriptEnabled: false });
    onTestFinished(() => page.close());
    await page.goto(reportOf(command));
    // So few draws make the answer of a reconstruction a warning.
    const answer = command.startsWith('reconstruct') ? '.warning:first-child' : '.lead';
    for (const part of [answer, '.verdict > :last-child', '.headline .panels'])
      expect(await bottomOf(page.locator(part))).toBeLessThanOrEqual(DESKTOP.height);

    await page.setViewportSize(PHONE);
    const picture = page.locator('.headline svg:visible').first();
    expect(await bottomOf(picture)).toBeLessThanOrEqual(PHONE.height);
    const { x, width } = await picture.boundingBox();
    expect(x + width).toBeLessThanOrEqual(PHONE.width);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);

    // All that is folded prints.
    await page.setViewportSize(DESKTOP);
    await page.emulateMedia({ media: 'print' });
    const parts = '.panel, table, li';
    expect(await page.locator(parts).filter({ visible: false }).count()).toBe(0);
  });

  it('the reader of a large web picks species, and saves those', async () => {
    const { page, faults } = await open('run LARGE --model ndnd --years 5');
    const figure = page.locator('#trajectories');
    const shown = () =>
      figure.locator('.panel:visible').evaluateAll((all) => all.map(({ dataset }) => dataset.name));
    const atFirst = await shown();
    expect(atFirst).toHaveLength(12);

    const other = await figure.locator('.others .panel').last().getAttribute('data-name');
    await figure.getByText('Pick others').click();
    await figure.getByRole('button', { name: 'Clear all' }).click();
    await figure.getByRole('searchbox').fill(other);
    expect(await figure.getByRole('checkbox').count()).toBeLessThan(12);
    await figure.getByRole('checkbox', { name: other, exact: true }).check();
    expect(await shown()).toEqual([other]);
    const { text } = await downloadFrom(figure.getByRole('button', { name: 'Save as SVG' }));
    expect(text.match(/(?<=<title>)[^<]+/g)).toEqual([other]);

    await figure.getByRole('button', { name: 'Reset' }).click();
    expect(await shown()).toEqual(atFirst);
    expect(faults).toEqual([]);
  });

  it('a report leads to its figures, and plays and saves them', async () => {
    const { page, faults } = await open(COMPARE);
    const contents = page.getByRole('navigation');
    await contents.getByText('Evidence').click();
    await contents.getByRole('link', { name: 'The web through time' }).click();
    expect((await contents.boundingBox()).y).toBe(0);
    expect(await bottomOf(page.locator('#web figcaption'))).toBeLessThan(DESKTOP.height);

    const web = page.locator('figure[data-animations]');
    const drawn = (selector, attribute) =>
      web
        .locator(selector)
        .evaluateAll((all, name) => all.map((one) => one.getAttribute(name)), attribute);
    const state = async () => [
      await drawn('.species circle', 'r'),
      await drawn('.links path', 'stroke-width'),
    ];
    const slider = web.getByRole('slider');
    await slider.fill('1');
    const early = await state();
    await slider.fill('30');
    const later = await state();
    expect(later[0]).not.toEqual(early[0]);
    expect(later[1]).not.toEqual(early[1]);

    await web.getByRole('button', { name: 'Play' }).click();
    await expect
      .poll(async () => Number(await slider.inputValue()), { timeout: 30_000 })
      .toBeGreaterThan(31);
    expect(await state()).not.toEqual(later);

    await contents.getByRole('button', { name: 'Unfold all' }).click();
    const figures = await page.locator('figure').all();
    expect(figures.length).toBeGreaterThan(8);
    for (const figure of figures) {
      const id = await figure.getAttribute('id');
      const svg = await downloadFrom(figure.getByRole('button', { name: 'Save as SVG' }));
      const parsed = await page.evaluate((text) => {
        const file = new DOMParser().parseFromString(text, 'image/svg+xml');
        return {
          errors: file.querySelectorAll('parsererror').length,
          namespace: file.documentElement.namespaceURI,
          panels: file.querySelectorAll('g > svg').length,
        };
      }, svg.text);
      expect({ name: svg.name, ...parsed }).toEqual({
        name: `${id}.svg`,
        errors: 0,
        namespace: 'http://www.w3.org/2000/svg',
        panels: await figure.locator('.panel').count(),
      });

      const csv = await downloadFrom(figure.getByRole('button', { name: 'Save data as CSV' }));
      const rows = csv.text
        .replaceAll(/"[^"]*"/g, '')
        .trim()
        .split('\n');
      expect(csv.name).toBe(`${id}.csv`);
      expect(rows.length).toBeGreaterThan(1);
      expect(new Set(rows.map((row) => row.split(',').length)).size).toBe(1);
      // Chromium drops downloads that come more than ten to a second.
      await page.waitForTimeout(250);
    }
    expect(faults).toEqual([]);
  });
});

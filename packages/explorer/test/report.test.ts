import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { CHROMIUM, downloadFrom, launch, visit } from '../../../test/browser.ts';
import { workspace } from '../../cli/test/foodweb.ts';

it.skipIf(CHROMIUM === undefined)('a report plays and saves its figures in Chromium', async () => {
  const { run, folder } = workspace();
  expect(run('compare benguela --runs 39 --baseline-runs 3 --years 80 --workers 1').status).toBe(0);
  const browser = await launch();
  onTestFinished(() => browser.close());
  const url = pathToFileURL(join(folder, 'foodweb-report.html')).href;
  const { page, faults } = await visit(browser, url);

  await page.getByRole('button', { name: 'Unfold all' }).click();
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

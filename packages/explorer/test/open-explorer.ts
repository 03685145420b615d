import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { downloadFrom, launch, visit } from '../../../test/browser.ts';
import { workspace } from '../../cli/test/foodweb.ts';

/** Keeps one browser for a suite. What it returns opens a new explorer, beside a folder for the command. */
export function explorerOpener() {
  let browser;
  beforeAll(async () => void (browser = await launch()));
  afterAll(() => browser.close());

  return async function open({ web, viewport } = {}) {
    const place = workspace();
    if (web !== undefined) place.write('given.json', web);
    const { status } = place.run(
      `explore --out page.html${web === undefined ? '' : ' given.json'}`,
    );
    expect(status).toBe(0);
    const url = pathToFileURL(join(place.folder, 'page.html')).href;
    const { page, faults } = await visit(browser, url, viewport);
    onTestFinished(() => page.close());
    const idle = (pane = 'runs') =>
      page.locator(`#${pane}[aria-busy=false]`).waitFor({ state: 'attached', timeout: 100_000 });
    const field = (name) => page.getByLabel(name, { exact: true });
    const button = (name) => page.getByRole('button', { name, exact: true });
    const type = async (name, text) => {
      await field(name).fill(text);
      await idle();
    };
    const data = async () =>
      (await downloadFrom(page.locator('#runs #trajectories').getByText('Save data as CSV'))).text;
    const unfold = async (...titles) => {
      for (const title of titles)
        await page.locator('summary').getByText(title, { exact: true }).click();
    };
    const finish = async (action) => {
      await button(action).click();
      await page.getByText('Done.').waitFor({ timeout: 100_000 });
    };
    const pick = (files) =>
      page.locator('[type=file]').setInputFiles(
        Object.entries(files).map(([name, content]) => ({
          name,
          mimeType: 'text/plain',
          buffer: Buffer.from(content),
        })),
      );
    await idle();
    return { ...place, page, faults, idle, field, button, type, data, unfold, pick, finish };
  };
}

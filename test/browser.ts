import { readFileSync } from 'node:fs';
import type { Browser, Locator, Page } from 'playwright-core';

export { CHROMIUM, launch } from '../packages/explorer/test/chromium.js';

/** Opens a page. `faults` gathers its console errors, and its requests for anything but itself. */
export async function visit(
  browser: Browser,
  url: string,
  viewport = { width: 1400, height: 900 },
): Promise<{ page: Page; faults: string[] }> {
  const page = await browser.newPage({ viewport });
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    if (message.type() === 'error') faults.push(message.text());
  });
  page.context().on('request', (request) => {
    if (request.url() !== url && !/^(blob|data):/.test(request.url()))
      faults.push(`Requested ${request.url()}`);
  });
  await page.goto(url);
  return { page, faults };
}

/** The file that a button saves. */
export async function downloadFrom(button: Locator): Promise<{ name: string; text: string }> {
  const [file] = await Promise.all([button.page().waitForEvent('download'), button.click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), 'utf8') };
}

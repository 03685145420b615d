import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CHROMIUM, launch } from '../packages/explorer/test/chromium.js';

const COMMAND = fileURLToPath(new URL('../dist/foodweb.js', import.meta.url));
const CHANGES = 15;

/** In the page: milliseconds from a change of a field until the new figures are painted. */
async function redraw(input, value) {
  const output = document.querySelector('#runs .output');
  const drawn = new Promise((resolve) =>
    new MutationObserver(resolve).observe(output, { childList: true }),
  );
  const start = performance.now();
  input.value = value;
  input.dispatchEvent(new Event('input', { bubbles: true }));
  await drawn;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - start;
}

async function medianRedraw(browser, url, removedModels) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  await page.goto(url);
  for (let k = 0; k < removedModels; k++)
    await page.getByRole('button', { name: 'Remove model' }).last().click();
  await page.locator('#runs[aria-busy=false]').waitFor();
  await page.locator('summary').getByText('Species', { exact: true }).click();
  const input = page.getByLabel('import of Phytoplankton');
  const times = [];
  for (let k = 1; k <= CHANGES; k++) times.push(await input.evaluate(redraw, String(700 + k)));
  await page.close();
  return times.sort((a, b) => a - b)[(CHANGES - 1) / 2];
}

export async function measure() {
  const one = { name: 'Redraw of one 100-year ndnd run on Benguela', unit: 'ms', atMost: 200 };
  const three = { name: 'Redraw of ndnd, bioenergetic and neats together', unit: 'ms' };
  if (CHROMIUM === undefined) return [{ name: `${one.name} (needs chromium)` }];
  const browser = await launch();
  const folder = mkdtempSync(join(tmpdir(), 'foodweb-'));
  try {
    const file = join(folder, 'explorer.html');
    execFileSync(process.execPath, [COMMAND, 'explore', 'benguela', '--out', file]);
    const url = pathToFileURL(file).href;
    return [
      { ...one, value: await medianRedraw(browser, url, 2) },
      { ...three, value: await medianRedraw(browser, url, 0) },
    ];
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}

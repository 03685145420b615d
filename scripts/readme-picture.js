// Writes docs/report.png, the first figure of `foodweb compare benguela`. Run it from the root, after a build.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHROMIUM, launch } from '../packages/explorer/test/chromium.js';

if (CHROMIUM === undefined) throw new Error('This needs chromium on the PATH.');

const folder = mkdtempSync(join(tmpdir(), 'foodweb-'));
const browser = await launch();
try {
  const report = join(folder, 'report.html');
  execFileSync(process.execPath, ['dist/foodweb.js', 'compare', 'benguela', '--out', report], {
    stdio: 'inherit',
  });
  const page = await browser.newPage({
    viewport: { width: 1280, height: 800 },
    deviceScaleFactor: 1.25,
    // The buttons then stay hidden.
    javaScriptEnabled: false,
  });
  await page.goto(pathToFileURL(report).href);
  const { x, y, width, height } = await page.locator('.headline').boundingBox();
  const margin = 10;
  await page.screenshot({
    path: 'docs/report.png',
    clip: { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin },
  });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}

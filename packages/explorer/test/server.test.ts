import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { CHROMIUM, launch, visit } from '../../../test/browser.ts';
import { COMMAND, workspace } from '../../cli/test/foodweb.ts';

async function serve(...words) {
  const server = spawn(process.execPath, [COMMAND, 'explore', ...words]);
  onTestFinished(() => void server.kill());
  const [output] = await once(server.stdout, 'data');
  return new URL(/http:\S+/.exec(String(output))[0]);
}

it('serves its page on the loopback address, and nothing else', async () => {
  const url = await serve();
  const status = async (options) => {
    const [response] = await once(request(url, options).end(), 'response');
    response.resume();
    return response.statusCode;
  };
  expect(url.hostname).toBe('127.0.0.1');
  expect(await status({})).toBe(200);
  expect(await status({ path: '/package.json' })).toBe(404);
  expect(await status({ path: '/../package.json' })).toBe(404);
  expect(await status({ method: 'POST' })).toBe(405);
  expect(await status({ headers: { host: 'another.invalid' } })).toBe(403);

  const second = workspace().run(`explore --port ${url.port}`);
  expect(second.status).toBe(2);
  expect(second.stderr).toContain('Choose another --port');
});

it.each([
  ['--out page.txt', 'must end in .html'],
  ['--out page.html --port 8000', 'cannot be used together'],
  ['--port 70000', '65535 or less'],
  ['--decimal comma --out page.html', 'need a web'],
])('refuses explore %s', (words, message) => {
  const { run, files } = workspace();
  const { status, stderr } = run(`explore ${words}`);
  expect(stderr).toContain(message);
  expect([status, files()]).toEqual([2, []]);
});

it.skipIf(CHROMIUM === undefined)('the served page opens on the given web', async () => {
  const browser = await launch();
  onTestFinished(() => browser.close());
  const { page, faults } = await visit(browser, (await serve('chile')).href);
  await page.locator('#runs #trajectories').waitFor();
  expect(await page.locator('#runs :is(.lead, .statement)').allTextContents()).toEqual([
    expect.stringContaining('neats'),
  ]);
  expect(await page.locator('#runs .problem').first().textContent()).toContain('ndnd needs');
  expect(faults).toEqual([]);
});

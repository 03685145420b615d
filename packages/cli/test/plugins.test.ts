import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT, workspace } from './foodweb.ts';

const PLUGIN = join(ROOT, 'examples/lotka-volterra.js');

describe('a plugin', () => {
  it.each([
    'run benguela --years 3 --runs 2',
    'compare benguela --runs 19 --years 20 --baseline-runs 2',
    'sweep benguela --trait import --values 1,1.1 --years 10',
    'fit benguela --screen 2 --starts 1 --evaluations 4 --years 10',
  ])('works on workers in %s', (command) => {
    expect(
      JSON.stringify(
        workspace().json(`${command} --workers 2 --model lotka-volterra --plugin`, PLUGIN),
      ),
    ).toContain('"model":"lotka-volterra"');
  });

  // The folder has no foodweb installed, so these also show that the command's own copy is found.
  const plugin = (id, run) => `import { z } from 'foodweb/core';
export default { id: '${id}', summary: '', options: z.object({}), needs: () => [], prepare: () => ({ assumptions: [], run: ${run} }) };`;

  it('that logs leaves the JSON whole', () => {
    const { json, write } = workspace();
    write(
      'mine.mjs',
      plugin(
        'mine',
        '() => (console.log("hi"), { time: Float64Array.of(0, 1), biomass: new Float64Array(18), events: [] })',
      ),
    );
    expect(json('run benguela --model mine --years 1 --plugin mine.mjs').plugins).toEqual([
      { path: 'mine.mjs', sha256: expect.any(String) },
    ]);
  });

  it('keeps an id that a built-in model took after 0.1.0, with one warning', () => {
    const { run, write } = workspace();
    const constant =
      '() => ({ time: Float64Array.of(0, 1), biomass: new Float64Array(18).fill(7), events: [] })';
    write('mine.mjs', plugin('ecosim', constant));
    const { stdout, stderr } = run(
      'run benguela --model ecosim --years 1 --plugin mine.mjs --json',
    );
    expect(JSON.parse(stdout).runs[0].biomass[1][0]).toBe(7);
    expect(stderr).toMatch(/^Warning: ecosim is the model of the plugin mine.mjs here.*\n$/);
  });

  it.each([
    ['this is not JavaScript', 2, 'The plugin mine.mjs could not be loaded'],
    [
      plugin('ndnd', 'null'),
      2,
      'The plugin mine.mjs could not be loaded. The model id "ndnd" is already in use',
    ],
    [
      plugin('mine', '() => ({ time: Float64Array.of(0, 1), biomass: [1], events: [] })'),
      2,
      'mine returned biomass of the wrong shape',
    ],
    [
      plugin(
        'mine',
        '() => ({ time: Float64Array.of(0, 1), biomass: new Float64Array(18).fill(NaN), events: [] })',
      ),
      2,
      'The plugin mine.mjs is at fault. The model mine returned NaN for the biomass of Phytoplankton',
    ],
    [plugin('mine', '() => { throw "rain"; }'), 2, 'The model mine failed: rain'],

    [
      plugin('mine', '() => process.exit(9)'),
      2,
      'A worker crashed: worker exited with code: 9. Check the plugin mine.mjs',
    ],
    [
      plugin('mine', '(request) => request.rain()'),
      2,
      'The plugin mine.mjs is at fault, on line 2. The model mine failed: request.rain',
    ],
  ])(
    'that is faulty ends promptly with a clear error and no file: %#',
    (source, status, message) => {
      const { run, write, files } = workspace();
      write('mine.mjs', source);
      const result = run('run benguela --model mine --years 1 --plugin mine.mjs --out x.csv');
      expect([result.status, result.stderr, files()]).toEqual([
        status,
        expect.stringContaining(message),
        ['mine.mjs'],
      ]);
    },
  );
});

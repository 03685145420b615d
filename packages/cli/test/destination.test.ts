import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { workspace } from './foodweb.ts';
import { PROBE, preload, probe } from './probe.ts';

/** What Windows does to a call on the file x.csv, while Excel has it open. */
const locked = (call) =>
  preload(`const real = fs.${call};
    fs.${call} = (...given) => {
      if (!given.includes('x.csv')) return real(...given);
      throw Object.assign(new Error('busy'), { code: 'EBUSY', syscall: '${call}' });
    }`);

describe('a result', () => {
  it('is not begun if its file is held open', () => {
    const { run, write, files } = workspace({ env: locked('openSync') });
    write('x.csv', 'old');
    write('probe.mjs', probe({ run: "fs.writeFileSync('ran', '')" }));
    const { status, stderr } = run(`run benguela ${PROBE} --out x.csv`);
    expect([status, files()]).toEqual([2, ['probe.mjs', 'x.csv']]);
    expect(stderr).toContain('Cannot write x.csv: another program, such as Excel, has it open');
  });

  it('is kept under a free name if its file is opened during the work, and the verdict is printed', () => {
    const { run, read, write, files } = workspace({ env: locked('renameSync') });
    write('x.csv', 'old');
    write('x-2.csv', 'older');
    const { status, stdout, stderr } = run('run benguela --model ndnd --years 2 --out x.csv');
    expect([status, files()]).toEqual([2, ['x-2.csv', 'x-3.csv', 'x-3.csv.about.json', 'x.csv']]);
    expect(stderr).toContain('The result is kept as x-3.csv');
    expect(stdout).toContain('Phytoplankton');
    expect(stdout).not.toContain('Wrote');
    expect([read('x.csv'), read('x-2.csv')]).toEqual(['old', 'older']);
    expect(read('x-3.csv')).toContain('\n1,2,biomass,Hake,');
  });

  it('is kept in the working folder if its own has gone', () => {
    const { run, read, write, folder } = workspace();
    mkdirSync(join(folder, 'drive'));
    write('probe.mjs', probe({ run: "fs.rmdirSync('drive')" }));
    const { stdout, stderr } = run(`run benguela --years 1 ${PROBE} --json --out drive/x.json`);
    expect(stderr).toContain('The result is kept as x-2.json');
    expect(read('x-2.json')).toBe(stdout);
  });
});

it('a community can be written again after macOS or Windows has looked at it', () => {
  const { run, write, read } = workspace();
  run('convert benguela --out lake');
  for (const name of ['.DS_Store', '._nodes.csv', 'Thumbs.db']) write(`lake/${name}`, '');
  expect(run('convert chile --out lake').status).toBe(0);
  expect(read('lake/nodes.csv')).not.toContain('Snoek');
  write('lake/.notes', 'mine');
  expect(run('convert chile --out lake').stderr).toContain('it holds other files, such as .notes');
});

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { COMMAND, workspace } from '../packages/cli/test/foodweb.ts';

const hasR = spawnSync('Rscript', ['--version']).status === 0;

function runR(code, { folder, write } = workspace()) {
  const command = [process.execPath, COMMAND].map((word) => JSON.stringify(word)).join(', ');
  write('foodweb.R', readFileSync('examples/foodweb.R', 'utf8'));
  write('main.R', `options(foodweb.command = c(${command}))\nsource("foodweb.R")\n${code}\n`);
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  return spawnSync('Rscript', ['main.R'], { cwd: folder, encoding: 'utf8', env });
}

describe.skipIf(!hasR)('examples/foodweb.R', () => {
  it('runs the code of its page', () => {
    const blocks = readFileSync('docs/r.md', 'utf8').matchAll(/^```r\n([^]*?)^```/gm);
    const { status, stdout } = runR([...blocks].map(([, code]) => code).join('\n'));
    expect(status).toBe(0);
    expect(stdout).toMatch(/rejectedShare +distance\n1 neats/);
  });

  it('gives the numbers of the command, and keeps awkward names as text', () => {
    const space = workspace();
    const file = "it's a $pond.csv";
    space.write(file, 'name,biomass,inertia,prey\nNA,10,0.5,\n"Lodde, æøå",5,0.3,NA');
    const { stdout } = runR(
      `runs <- foodweb("run", ${JSON.stringify(file)}, model = "random-walk", years = 2, seed = 1e5)
      cat(jsonlite::toJSON(subset(runs, time == 2)[, c("species", "value")], digits = NA))`,
      space,
    );
    const { runs } = space.json('run --model random-walk --years 2 --seed 100000', file);
    expect(JSON.parse(stdout)).toEqual([
      { species: 'NA', value: expect.closeTo(runs[0].biomass[2][0], 10) },
      { species: 'Lodde, æøå', value: expect.closeTo(runs[0].biomass[2][1], 10) },
    ]);
  });

  it('stops with the error of the command', () => {
    const { status, stderr } = runR('foodweb("run", "benguela", model = "neets")');
    expect(status).toBe(1);
    expect(stderr).toContain('Did you mean "neats"?');
  });
});

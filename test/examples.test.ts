import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { lotkaVolterra } from '../examples/lotka-volterra.js';
import { configure } from '../packages/core/src/index.ts';
import { conformanceSuite } from '../packages/core/src/testing/index.ts';

it.each([
  'planque-2014',
  'mullon-2009-minimal',
  'neats-diversity',
  'neats-upwelling',
  'neats-chile',
])('%s prints its tables', (name) => {
  const output = execFileSync(process.execPath, [`examples/${name}.js`], { encoding: 'utf8' });
  expect(output).toContain('│');
  expect(output).not.toMatch(/NaN|undefined/);
});

describe('the Lotka–Volterra plugin conforms', () => {
  it.each(conformanceSuite(configure(lotkaVolterra), { unique: true }))('$name', ({ check }) =>
    check(),
  );
});

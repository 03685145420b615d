import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseWeb, simulate } from 'foodweb/core';
import { SCRATCH, SHARED, command, milliseconds } from './timing.js';

/** The milliseconds of one Benguela draw by the C baseline. */
export function baselineDraw() {
  const program = join(SCRATCH, 'dense-gibbs');
  execFileSync('cc', ['-O2', `${SHARED}baselines/dense-gibbs.c`, '-lm', '-o', program]);
  const input = readFileSync(`${SHARED}baselines/benguela.txt`);
  return Number.parseFloat(execFileSync(program, ['500'], { input, encoding: 'utf8' }));
}

/** The rows for 100 years of the eastern Bering Sea under noise 0.2, once warm. */
export function beringSeaRows(model, atMost) {
  const name = `${model.label}, 100 Bering Sea years`;
  if (!existsSync(SHARED)) return [{ name }];
  const web = parseWeb(
    command('convert', `${SHARED}data/ecopath/eastern-bering-sea`, '--json').stdout,
  );
  const simulation = simulate(web, model, { years: 100, noise: 0.2 });
  const time = milliseconds((run) => simulation.run(run), 3000);
  return [
    { name, value: time, unit: 'ms' },
    { name: `${name}, in C baseline draws`, value: time / baselineDraw(), unit: 'draws', atMost },
  ];
}

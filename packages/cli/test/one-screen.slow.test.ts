import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasShared } from '../../../test/reference-data.ts';
import { ROOT, workspace } from './foodweb.ts';

const FEW = '--runs 19 --baseline-runs 1 --years 40';
const COMMANDS = [
  `compare WEB ${FEW}`,
  `compare WEB ${FEW} --null anchored`,
  'check WEB',
  'run WEB --model ndnd --years 50',
  'network WEB',
  'keystone WEB',
  'sweep WEB --trait import --points 6',
  'power WEB --model neats --null anchored --runs 19 --trials 5 --lengths 10 --burn-in 2',
  'fit WEB --model bioenergetic --free q=0:1 --screen 2 --starts 0',
  'convert WEB --out web.json',
  'aggregate WEB --groups 8 --out web.json',
];

function expectOneScreen(command) {
  const { status, stdout } = workspace().run(command);
  const rows = stdout.trimEnd().split('\n');
  expect(status).toBe(0);
  expect(rows.slice(30)).toEqual([]);
  // A command is never broken, so that it can be pasted.
  expect(rows.filter((row) => row.length > 100 && !row.startsWith('foodweb '))).toEqual([]);
}

describe('the verdict fits 30 rows of 100 columns', () => {
  it.each(COMMANDS)('on Benguela: %s', (command) =>
    expectOneScreen(command.replace('WEB', 'benguela')),
  );

  const beringSea = join(ROOT, '../shared/data/ecopath/eastern-bering-sea');
  it.skipIf(!hasShared).each(COMMANDS)('on the Bering Sea: %s', (command) =>
    expectOneScreen(command.replace('WEB', beringSea)),
  );
});

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { baselineDraw } from './bering-sea.js';
import { SCRATCH, SHARED, command, limits, pathOf } from './timing.js';

const BARENTS = `${SHARED}data/rcan/barents.xlsx`;
const BERING = `${SHARED}data/ecopath/eastern-bering-sea`;
/** Enough for the worst of 19,000 unknowns to show 200 effective draws. */
const BERING_DRAWS = '500';

function reconstruct(...words) {
  const result = command('reconstruct', ...words, '--out', 'result.json');
  if (result.status !== 0) throw new Error(`${words[0]} has no history.`);
  const { diagnostics } = JSON.parse(readFileSync(join(SCRATCH, 'result.json'), 'utf8'));
  return { ...result, effective: diagnostics.leastEffectiveSize };
}

/** The whole command counts, from reading the workbook to writing the result. */
function costOfEffectiveDraw(draws, atMost) {
  const { seconds, effective } = reconstruct(BARENTS, '--workers', '1', '--draws', String(draws));
  return {
    name: `Barents Sea, one worker, ${draws} draws: an effective draw, in C baseline draws`,
    value: (1000 * seconds) / effective / baselineDraw(),
    unit: 'draws',
    atMost,
  };
}

/** Every group is observed at its stated biomass. */
function beringSea(years, workers) {
  const { species } = JSON.parse(command('convert', BERING, '--json').stdout);
  const rows = Array.from({ length: years }, (_, t) =>
    species.map(({ name, biomass }) => `${1990 + t},"${name}",${biomass}\n`).join(''),
  );
  writeFileSync(join(SCRATCH, 'observed.csv'), `year,species,biomass\n${rows.join('')}`);
  const words = ['--observed', 'observed.csv', '--draws', BERING_DRAWS, '--workers', workers];
  return reconstruct(BERING, ...words);
}

function beringSeaRows() {
  const [short, long] = [10, 30].map((years) => beringSea(years, '2'));
  const name = 'Bering Sea, 30 years, two workers';
  return [
    // The peak is that of both workers and the main thread, so it is more than a worker's.
    ...limits(name, long, 300, 1000),
    { name: `${name}: least effective size`, value: long.effective, unit: 'draws', atLeast: 200 },
    { name: 'Bering Sea, 10 years: peak memory', value: short.megabytes, unit: 'MB' },
    {
      name: 'Bering Sea: memory at 30 years over that at 10',
      value: long.megabytes / short.megabytes,
      unit: 'times',
      atMost: 3,
    },
  ];
}

export async function measure() {
  const fjord = command('reconstruct', pathOf('test/data/rcan/fjord.xlsx'));
  const own = limits('The invented fjord, with its report', fjord, 10, 400);
  if (!existsSync(SHARED)) return [...own, { name: 'The Barents Sea and the Bering Sea' }];
  return [
    ...own,
    costOfEffectiveDraw(10_000, 1),
    costOfEffectiveDraw(1000),
    ...limits('Barents Sea, with its report', command('reconstruct', BARENTS), 10, 400),
    ...beringSeaRows(),
  ];
}

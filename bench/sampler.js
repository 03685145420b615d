import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { configure, parseWeb, simulate } from 'foodweb/core';
import { ndnd } from 'foodweb/ndnd';
import { SCRATCH, SHARED, command, limits, milliseconds, pathOf } from './timing.js';

function perYear(name, years) {
  const simulation = simulate(
    parseWeb(readFileSync(`${SHARED}data/webs/${name}.json`, 'utf8')),
    configure(ndnd),
    { years },
  );
  return milliseconds((run) => simulation.run(run), 2000) / years;
}

export async function measure() {
  const [fifty, twoHundred] = [50, 200].map((size) =>
    pathOf(`test/data/webs/synthetic-${size}.json`),
  );
  const rows = [
    ...limits(
      'synthetic-200, a 5-year run',
      command('run', twoHundred, '--model', 'ndnd', '--years', '5'),
      undefined,
      300,
    ),
    {
      name: 'synthetic-50, until dead ends stop 200 years',
      value: command('run', fifty, '--model', 'ndnd').seconds,
      unit: 's',
      atMost: 60,
    },
  ];
  if (!existsSync(SHARED)) return [...rows, { name: 'Against the C baseline, which is absent' }];
  const baseline = join(SCRATCH, 'dense-gibbs');
  execFileSync('cc', ['-O2', `${SHARED}baselines/dense-gibbs.c`, '-lm', '-o', baseline]);
  let last;
  for (const [name, years, repeats, atLeast] of [
    ['benguela', 200, 500, 30],
    ['barents', 200, 500, 30],
    ['synthetic-50', 5, 1, 400],
  ]) {
    const theirs = Number.parseFloat(
      execFileSync(baseline, [String(repeats)], {
        input: readFileSync(`${SHARED}baselines/${name}.txt`),
        encoding: 'utf8',
      }),
    );
    last = perYear(name, years);
    rows.push(
      { name: `${name}, one year`, value: 1000 * last, unit: 'µs' },
      { name: `${name}, against one dense Gibbs draw`, value: theirs / last, unit: '×', atLeast },
    );
  }
  return [
    ...rows,
    {
      name: 'synthetic-200, one year over that of synthetic-50',
      value: perYear('synthetic-200', 5) / last,
      unit: '×',
      atMost: 30,
    },
  ];
}

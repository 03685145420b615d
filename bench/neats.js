import { execFileSync } from 'node:child_process';
import { calibrate, configure, exampleWeb, simulate, withTraits } from 'foodweb/core';
import { neats } from 'foodweb/neats';
import { competitionWeb } from '../examples/competition-web.js';
import { beringSeaRows } from './bering-sea.js';
import { projection } from './projection.js';
import { command, limits, milliseconds, pathOf } from './timing.js';

export async function measure() {
  const model = configure(neats);
  // At its reference state, chile would need no solving. This is the paper's doubled cost of grazing.
  const base = calibrate(exampleWeb('chile'), model);
  const chile = withTraits(base, {
    links: ({ prey, traits }) =>
      base.species[prey].traits.import > 0 ? { cost: 2 * traits.cost } : {},
  });
  const rows = Object.entries({ chile, '8 × 50': competitionWeb(0.02, 0) }).flatMap(
    ([name, web]) => {
      const simulation = simulate(web, model, { years: 1 });
      const ours = milliseconds(() => simulation.settle());
      projection(web, 1e-8, 20_000);
      const started = performance.now();
      const reached = projection(web, 1e-8, 3e5).residual;
      const theirs = performance.now() - started;
      const caveat = reached > 1e-8 ? ` (which had only reached ${reached.toExponential(0)})` : '';
      return [
        { name: `${name}, one equilibrium`, value: ours, unit: 'ms' },
        {
          name: `${name}, against the projection method${caveat}`,
          value: theirs / ours,
          unit: '×',
          atLeast: 10,
        },
      ];
    },
  );
  const started = performance.now();
  execFileSync(process.execPath, [pathOf('examples/neats-diversity.js')]);
  const diversitySeconds = (performance.now() - started) / 1000;
  return [
    ...rows,
    ...beringSeaRows(model, 200),
    { name: 'The diversity experiment', value: diversitySeconds, unit: 's', atMost: 10 },
    ...limits(
      'synthetic-200, calibrated and solved under noise',
      command(
        'run',
        pathOf('test/data/webs/synthetic-200.json'),
        '--model',
        'neats',
        '--years',
        '1',
        '--noise',
        '0.2',
      ),
      2,
      300,
    ),
  ];
}

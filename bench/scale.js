import { command, limits } from './timing.js';

/** The best of three, since the cost is smaller than the noise of one timing. */
function checkpointCost() {
  const times = [1, 2, 3].map((trial) => ({
    plain: command('compare', 'benguela').seconds,
    saving: command('compare', 'benguela', '--checkpoint', `saved-${trial}`).seconds,
  }));
  const best = (kind) => Math.min(...times.map((time) => time[kind]));
  return best('saving') / best('plain');
}

export async function measure() {
  const help = Math.min(...[1, 2, 3].map(() => command('--help').seconds));
  const [one, two] = ['1', '2'].map(
    (workers) =>
      command('run', 'benguela', '--model', 'ndnd', '--runs', '3000', '--workers', workers).seconds,
  );
  return [
    { name: 'foodweb --help', value: 1000 * help, unit: 'ms', atMost: 200 },
    { name: 'Two workers against one', value: one / two, unit: '×', atLeast: 1.7 },
    {
      name: 'With a checkpoint, against without',
      value: checkpointCost(),
      unit: '×',
      atMost: 1.05,
    },
    ...limits(
      '10 million rows of CSV',
      command('run', 'benguela', '--model', 'ndnd', '--runs', '1722', '--out', 'rows.csv'),
      undefined,
      300,
    ),
  ];
}

import { command, limits } from './timing.js';

export async function measure() {
  const help = Math.min(...[1, 2, 3].map(() => command('--help').seconds));
  const [one, two] = ['1', '2'].map(
    (workers) =>
      command('run', 'benguela', '--model', 'ndnd', '--runs', '3000', '--workers', workers).seconds,
  );
  return [
    { name: 'foodweb --help', value: 1000 * help, unit: 'ms', atMost: 200 },
    { name: 'Two workers against one', value: one / two, unit: '×', atLeast: 1.7 },
    ...limits(
      '10 million rows of CSV',
      command('run', 'benguela', '--model', 'ndnd', '--runs', '1722', '--out', 'rows.csv'),
      undefined,
      300,
    ),
  ];
}

import { SHARED, command, limits } from './timing.js';

const FITS = [
  ['1984', [1984]],
  ['1986', [1986]],
  ['Both years', [1984, 1986]],
  ...['growth', 'metabolism', 'ingestion'].map((rate) => [
    `1984, ${rate} shuffled`,
    [1984],
    '--shuffle',
    rate,
  ]),
];

export async function measure() {
  return FITS.flatMap(([name, years, ...flags], k) => {
    const result = command(
      'fit',
      ...years.map((year) => `${SHARED}data/cheddar/tuesday-lake-${year}`),
      '--drop-isolated',
      '--json',
      ...flags,
    );
    const { persisting, sse } = JSON.parse(result.stdout).best;
    return [
      ...limits(name, result, ...(k === 0 ? [180, 500] : [])),
      {
        name: `${name}: species persisting`,
        value: persisting,
        unit: '',
        atLeast: k === 0 ? 50 : undefined,
      },
      { name: `${name}: SSE`, value: sse, unit: '', atMost: k === 0 ? 27.26 : undefined },
    ];
  });
}

import { SHARED, command, limits } from './timing.js';

const FITS = [
  { name: '1984', years: [1984] },
  { name: '1986', years: [1986] },
  { name: 'Both years', years: [1984, 1986] },

  ...['growth', 'metabolism', 'ingestion'].map((rate) => ({
    name: `1984, ${rate} shuffled`,
    years: [1984],
    flags: ['--shuffle', rate],
  })),
];

export async function measure() {
  return FITS.flatMap(({ name, years, flags = [] }, k) => {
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

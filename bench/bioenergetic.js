import { existsSync, readFileSync } from 'node:fs';
import { fit } from 'foodweb/analysis';
import { bioenergetic } from 'foodweb/bioenergetic';
import { configure, dropIsolated, simulate } from 'foodweb/core';
import { readWeb } from 'foodweb/formats';
import { beringSeaRows } from './bering-sea.js';
import { SHARED, milliseconds } from './timing.js';

export async function measure() {
  if (!existsSync(SHARED)) return [{ name: 'Tuesday Lake is absent' }];
  const files = ['nodes.csv', 'trophic.links.csv', 'properties.csv'].map((name) => ({
    name,
    bytes: readFileSync(`${SHARED}data/cheddar/tuesday-lake-1984/${name}`),
  }));
  const lake = dropIsolated(readWeb(files));
  const scoring = (solver) =>
    milliseconds(() =>
      simulate(lake, configure(bioenergetic, { rates: 'allometric', solver }), {
        years: 1,
      }).settle(),
    );
  return [
    ...beringSeaRows(configure(bioenergetic, { response: 'beddington' }), 150),
    { name: 'Scoring the published parameters', value: scoring('auto'), unit: 'ms', atMost: 30 },
    { name: 'The same with plain odex', value: scoring('odex'), unit: 'ms' },
    {
      name: 'Their SSE',
      value: fit([lake], configure(bioenergetic, { rates: 'allometric' }), { years: 1, starts: 0 })
        .best.sse,
      unit: '',
    },
  ];
}

import { csvCell } from '@foodweb/core/internal/csv';
import type { Reconstruction } from './result.ts';

/** Every draw as CSV, one piece for each, with a row for each year of each biomass and flux. */
export function* tidyDraws({ biomass, flows, years, chains }: Reconstruction): Generator<string> {
  const labels = [
    ...biomass.map(({ name }) => `biomass,${csvCell(name)}`),
    ...flows.map(({ name }) => `flow,${csvCell(name)}`),
  ].flatMap((label) => years.map((year) => `${year},${label}`));
  yield 'draw,chain,year,variable,name,value\n';
  let number = 0;
  for (const [chain, { draws, values }] of chains.entries()) {
    for (let draw = 0; draw < draws; draw++) {
      number++;
      const start = `${number},${chain + 1}`;
      yield labels.map((label, k) => `${start},${label},${values[k * draws + draw]}\n`).join('');
    }
  }
}

import type { FoodWeb, Trajectory } from '@foodweb/core';
import { csvCell } from '@foodweb/core/internal/csv';

export const TIDY_HEADER = 'run,time,quantity,species,predator,value\n';

/**
 * One run as tidy CSV, in pieces. A flow or catch is the mean rate over the step that starts at its time,
 * and a flow's species is its prey. Catches are listed only for species that have some.
 */
export function* tidyRows(
  web: FoodWeb,
  run: number,
  { time, biomass, flows, catches }: Trajectory,
): Generator<string> {
  const names = web.species.map(({ name }) => csvCell(name));
  const fished = [...names.keys()].filter((s) =>
    catches?.some((rate, at) => rate > 0 && at % names.length === s),
  );
  for (let row = 0; row < time.length; row++) {
    const start = `${run},${time[row]}`;
    let text = '';
    for (let s = 0; s < names.length; s++)
      text += `${start},biomass,${names[s]},,${biomass[row * names.length + s]}\n`;
    if (row + 1 < time.length) {
      for (let link = 0; flows !== undefined && link < web.links.length; link++) {
        const { prey, predator } = web.links[link];
        text += `${start},flow,${names[prey]},${names[predator]},${flows[row * web.links.length + link]}\n`;
      }
      for (const s of fished)
        text += `${start},catch,${names[s]},,${catches?.[row * names.length + s]}\n`;
    }
    yield text;
  }
}

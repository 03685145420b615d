import {
  type Block,
  type FoodWeb,
  type Schedule,
  type Trajectory,
  counted,
  forcingByRun,
  formatNumber,
  meanConditions,
  percent,
} from '@foodweb/core';
import { CAPPED_CATCH, forcesCatch } from '@foodweb/core/internal/simulation';
import { table } from '../summary/summary.ts';

/** One species' forced catch, summed over the steps in which some was asked. */
export interface ForcedCatch {
  readonly species: string;
  readonly asked: number;
  /** Over several runs, their mean. It differs a little from what was asked, since biomass changes within a year. */
  readonly taken: number;
  /** The years in which any run met the greatest harvest rate. They are calendar years if the forcing's were. */
  readonly cappedYears: readonly number[];
}

/** The mean rate of catch asked of each species, with a row for each step. Undefined if none is forced. */
export function askedCatches(
  web: FoodWeb,
  time: Float64Array,
  schedule: Schedule | undefined,
): Float64Array | undefined {
  if (!forcesCatch(schedule)) return undefined;
  const forcing = forcingByRun(web, { schedule })(0);
  const count = web.species.length;
  const asked = new Float64Array((time.length - 1) * count);
  for (let row = 0; row < time.length - 1; row++)
    asked.set(meanConditions(forcing, time[row], time[row + 1]).catch ?? [], row * count);
  return asked;
}

export function forcedCatchesOf(
  web: FoodWeb,
  { time, catches, events }: Trajectory,
  schedule: Schedule | undefined,
): ForcedCatch[] | undefined {
  const askedRates = askedCatches(web, time, schedule);
  if (askedRates === undefined) return undefined;
  const step = time[1] - time[0];
  const capped = events.filter(({ kind }) => kind === CAPPED_CATCH);
  return web.species.flatMap(({ name }, s) => {
    let asked = 0;
    let taken = 0;
    for (let at = s; at < askedRates.length; at += web.species.length) {
      if (askedRates[at] === 0) continue;
      asked += step * askedRates[at];
      taken += step * (catches?.[at] ?? 0);
    }
    const years = capped
      .filter(({ species }) => species === name)
      .map((event) => Math.floor((schedule?.startYear ?? 0) + event.time + 1e-9));
    return asked === 0 ? [] : [{ species: name, asked, taken, cappedYears: [...new Set(years)] }];
  });
}

/** Adds a run's catches to the mean of `earlierRuns` others. */
export function withRun(
  mean: readonly ForcedCatch[] | undefined,
  earlierRuns: number,
  run: readonly ForcedCatch[],
): readonly ForcedCatch[] {
  if (mean === undefined) return run;
  return mean.map((old, k) => ({
    ...old,
    taken: old.taken + (run[k].taken - old.taken) / (earlierRuns + 1),
    cappedYears: [...new Set([...old.cappedYears, ...run[k].cappedYears])].toSorted(
      (a, b) => a - b,
    ),
  }));
}

/** "1990 to 1993, 1998". */
export function yearsInWords(years: readonly number[]): string {
  const spans: [number, number][] = [];
  for (const year of years) {
    const last = spans.at(-1);
    if (last?.[1] === year - 1) last[1] = year;
    else spans.push([year, year]);
  }
  return spans.map(([from, to]) => (from === to ? `${from}` : `${from} to ${to}`)).join(', ');
}

export function catchBlocks(title: string, catches: readonly ForcedCatch[] = []): Block[] {
  if (catches.length === 0) return [];
  const rows = catches.map(({ species, asked, taken, cappedYears }) => [
    species,
    formatNumber(asked),
    formatNumber(taken),
    yearsInWords(cappedYears) || 'none',
  ]);
  return [table(title, ['Species', 'Asked', 'Taken', 'Years at the greatest harvest rate'], rows)];
}

/** A warning if the model could not take some of the catch. It names the largest shortfall. */
export function cappedCatchWarnings(model: string, catches: readonly ForcedCatch[] = []): string[] {
  const capped = catches.filter(({ cappedYears }) => cappedYears.length > 0);
  if (capped.length === 0) return [];
  const worst = capped.reduce((a, b) => (b.taken / b.asked < a.taken / a.asked ? b : a));
  const share = worst.taken / worst.asked;
  return [
    `${model} met the greatest harvest rate for ${counted(capped.length, 'species', 'species')}. It took ${share < 0.995 ? 'only ' : ''}${percent(share)} of the catch of ${worst.species}, which was capped in ${counted(worst.cappedYears.length, 'year')}.`,
  ];
}

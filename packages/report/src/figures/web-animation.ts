import type { FoodWeb } from '@foodweb/core';
import type { DrawnRun } from './drawn-run.ts';
import type { Animation } from './figure.ts';
import type { SizeScale } from './size-scale.ts';
import { type Calendar, shownTime, startYearOf } from './time-axis.ts';

const LEAST_FRAMES = 11;
const MOST_FRAMES = 201;
/** For each run. A web with many links gets fewer frames. */
const MOST_VALUES = 25_000;
const WIDTH_WITHOUT_FLOWS = 0.5;

/** A run as evenly spaced frames, few enough to keep the page small. */
export function webAnimation(
  web: FoodWeb,
  { model, colour, times, biomass, flows }: DrawnRun,
  radiusOf: SizeScale,
  widthOf: SizeScale,
  calendar: Calendar,
): Animation & { model: string } {
  const affordable = Math.max(LEAST_FRAMES, Math.ceil(MOST_VALUES / (web.links.length + 1)));
  const count = Math.min(times.length, MOST_FRAMES, affordable);
  const rows = Array.from({ length: count }, (_, frame) =>
    Math.round((frame * (times.length - 1)) / (count - 1)),
  );
  // Nothing has flowed at the start, so the first frame shows the first step's flows.
  const widthAt = (link: number, row: number): number =>
    flows === undefined ? WIDTH_WITHOUT_FLOWS : widthOf(flows[link][Math.max(1, row)]);
  const word = startYearOf(calendar) === undefined ? 'Time' : 'Year';
  return {
    model,
    colour,
    times: rows.map((row) => `${word} ${Number(shownTime(calendar, times[row]).toPrecision(6))}`),
    radii: rows.map((row) => biomass.map((series) => radiusOf(series[row]))),
    widths: rows.map((row) => web.links.map((_, link) => widthAt(link, row))),
  };
}

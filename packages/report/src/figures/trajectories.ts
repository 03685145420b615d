import type { Band } from '@foodweb/analysis/internal';
import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { logAxis, withUnit } from './axes.ts';
import { bandSeries } from './band-series.ts';
import { NULL_COLOUR, OBSERVED_COLOUR } from './colours.ts';
import type { DrawnRun } from './drawn-run.ts';
import { type Figure, datum } from './figure.ts';
import { panel } from './panel.ts';
import { type Calendar, shownTime, startYearOf, timeAxis } from './time-axis.ts';

export interface TrajectoryExtras extends Calendar {
  /** By species, then by time: the null's range. */
  readonly band?: readonly (readonly Band[])[];
  readonly burnIn?: number;
  /** By species, from the year after the burn-in. */
  readonly observed?: readonly Float64Array[];
}

/** A line may fall this far below the null's range before it leaves the panel. */
const MOST_TIMES_BELOW = 30;

/** The order in which to draw some lines, so that a rough one does not hide the others. */
function fromRoughest(lines: readonly (readonly number[])[]): number[] {
  const roughness = lines.map((line) =>
    line
      .slice(1)
      .reduce((sum, value, k) => sum + (Math.abs(value - line[k]) / (value + line[k]) || 0), 0),
  );
  return [...lines.keys()].toSorted((a, b) => roughness[b] - roughness[a]);
}

/** A panel for each species, with a line for each run. */
export function trajectoryPanels(
  web: FoodWeb,
  runs: readonly DrawnRun[],
  extras: TrajectoryExtras,
): Pick<Figure, 'panels' | 'data'> {
  const { band, burnIn = 0 } = extras;
  const times = runs[0].times.map((time) => shownTime(extras, time));
  const isDated = startYearOf(extras) !== undefined;
  const panels = web.species.map(({ name }, s) => {
    const { lower, upper } = bandSeries(band?.[s] ?? []);
    const observed = Array.from(extras.observed?.[s] ?? []);
    const lines = runs.map((run) => Array.from(run.biomass[s]));
    const lowest = lower
      .filter((value) => value > 0)
      .reduce((a, b) => Math.min(a, b), lower.at(0) ?? 0);
    const floor = lowest / MOST_TIMES_BELOW;
    const drawable = (values: readonly number[]): number[] =>
      values.map((value) => (value > 0 ? Math.max(value, floor) : NaN));
    const y = logAxis(
      [...lower, ...upper, ...observed, ...drawable(lines.flat())],
      withUnit('Biomass', web),
    );
    return panel(name, {
      x: { ...timeAxis(extras), domain: [times[0], times[times.length - 1]] },
      y,
      marks: [
        band &&
          Plot.areaY(times, {
            x: times,
            y1: drawable(lower),
            y2: drawable(upper),
            fill: NULL_COLOUR,
            fillOpacity: 0.2,
          }),
        burnIn > 0
          ? Plot.ruleX([shownTime(extras, burnIn)], { strokeDasharray: '2 3', strokeOpacity: 0.5 })
          : null,
        ...fromRoughest(lines).flatMap((k) => [
          Plot.line(times, {
            x: times,
            y: drawable(lines[k]),
            stroke: runs[k].colour,
            strokeWidth: 1.1,
          }),
          Plot.dotX(
            times.filter((_, row) => lines[k][row] === 0 && lines[k][row - 1] !== 0),
            { frameAnchor: 'bottom', symbol: 'times', stroke: runs[k].colour, r: 3.5 },
          ),
        ]),
        Plot.dot(observed, {
          x: observed.map((_, year) => shownTime(extras, burnIn + 1 + year)),
          y: drawable(observed),
          fill: OBSERVED_COLOUR,
          r: 1.6,
        }),
      ],
    });
  });
  const header = [
    'species',
    'time',
    ...(isDated ? ['year'] : []),
    ...runs.map(({ model }) => model),
    ...(band === undefined ? [] : ['null 2.5%', 'null 97.5%', 'observed']),
  ];
  const rows = web.species.flatMap(({ name }, s) =>
    times.map((time, row) => {
      const range =
        band === undefined
          ? []
          : [band[s][row][0], band[s][row][2], extras.observed?.[s][row - burnIn - 1]];
      return [
        name,
        runs[0].times[row],
        ...(isDated ? [time] : []),
        ...[...runs.map((run) => run.biomass[s][row]), ...range].map(datum),
      ];
    }),
  );
  return { panels, data: [header, ...rows] };
}

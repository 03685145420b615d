import type { ForcedCatch, ObservedSeries } from '@foodweb/analysis/internal';
import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { logAxis } from './axes.ts';
import { NULL_COLOUR, OBSERVED_COLOUR } from './colours.ts';
import type { Panel, Ranking } from './figure.ts';
import { panel } from './panel.ts';
import { byBiomass, byCatch } from './ranking.ts';
import { wholeYear } from './time-axis.ts';

export interface Curve {
  readonly years: readonly number[];
  readonly values: readonly number[];
  readonly colour: string;
  readonly dashed?: boolean;
}

export interface SeriesDrawing {
  readonly years: readonly number[];
  readonly observed: ObservedSeries;
  /** The log-sd for the values whose file states none. */
  readonly usualError?: number;
  readonly curves: readonly Curve[];
  readonly band?: { readonly lower: readonly number[]; readonly upper: readonly number[] };
  readonly firstHeldOut?: number;
}

/** One observed series with bars of one standard deviation, and the curves that are set against it. */
export function seriesPanel({
  years,
  observed,
  usualError = 0,
  curves,
  band,
  firstHeldOut,
}: SeriesDrawing): Panel {
  const points = observed.values.flatMap((value, k) => {
    if (value === null) return [];
    const spread = Math.exp(observed.errors[k] ?? usualError);
    return [{ year: years[k], value, low: value / spread, high: value * spread }];
  });
  const drawn = [
    ...points.flatMap(({ low, high }) => [low, high]),
    ...curves.flatMap(({ values }) => values),
    ...(band === undefined ? [] : [...band.lower, ...band.upper]),
  ];
  const quantity = observed.kind === 'index' ? 'Index' : 'Biomass';
  return panel(observed.name, {
    width: 310,
    height: 215,
    x: {
      label: 'Year',
      domain: [years[0] - 0.5, years[years.length - 1] + 0.5],
      tickFormat: wholeYear,
    },
    y: logAxis(drawn, observed.unit === undefined ? quantity : `${quantity} (${observed.unit})`),
    marks: [
      firstHeldOut === undefined ? null : holdOutMarks(firstHeldOut, years[years.length - 1]),
      band &&
        Plot.areaY(years, {
          x: years,
          y1: band.lower,
          y2: band.upper,
          fill: NULL_COLOUR,
          fillOpacity: 0.15,
        }),
      Plot.ruleX(points, {
        x: 'year',
        y1: 'low',
        y2: 'high',
        stroke: OBSERVED_COLOUR,
        strokeOpacity: 0.45,
      }),
      ...curves.map(({ years: x, values, colour, dashed = false }) =>
        Plot.line(x, {
          x,
          y: values,
          stroke: colour,
          strokeWidth: 1.5,
          strokeDasharray: dashed ? '4 3' : undefined,
          marker: x.length === 1 ? 'dot' : undefined,
        }),
      ),
      Plot.dot(points, { x: 'year', y: 'value', fill: OBSERVED_COLOUR, r: 1.8 }),
    ],
  });
}

function holdOutMarks(first: number, last: number): Plot.Markish {
  return [
    Plot.rectX([0], { x1: first - 0.5, x2: last + 0.5, fill: '#fdf6e3' }),
    Plot.ruleX([first - 0.5], { strokeDasharray: '2 3' }),
    Plot.text(['held out'], { frameAnchor: 'top-right', dy: -12, fillOpacity: 0.7 }),
  ];
}

/** The order does not depend on how well a series is fitted, so that the first ones are a fair sample. */
export function seriesRanking(
  web: FoodWeb,
  observed: readonly ObservedSeries[],
  catches: readonly ForcedCatch[] | undefined,
): Ranking {
  return {
    names: [...new Set([...byCatch(web, catches), ...byBiomass(web)])].flatMap((species) =>
      observed.filter((series) => series.species === species).map(({ name }) => name),
    ),
    reason: 'those of the species with the largest catch, or else biomass',
  };
}

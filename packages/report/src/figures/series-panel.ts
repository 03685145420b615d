import type { ObservedSeries } from '@foodweb/analysis/internal';
import * as Plot from '@observablehq/plot';
import { logAxis } from './axes.ts';
import { NULL_COLOUR, OBSERVED_COLOUR } from './colours.ts';
import type { Panel } from './figure.ts';
import { panel } from './panel.ts';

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
    width: 340,
    height: 210,
    x: {
      label: 'Year',
      domain: [years[0] - 0.5, years[years.length - 1] + 0.5],
      tickFormat: wholeYear,
    },
    y: logAxis(drawn, observed.unit === undefined ? quantity : `${quantity} (${observed.unit})`),
    marks: [
      band &&
        Plot.areaY(years, {
          x: years,
          y1: band.lower,
          y2: band.upper,
          fill: NULL_COLOUR,
          fillOpacity: 0.15,
        }),
      firstHeldOut === undefined
        ? null
        : Plot.ruleX([firstHeldOut - 0.5], { strokeDasharray: '2 3' }),
      Plot.ruleX(points, {
        x: 'year',
        y1: 'low',
        y2: 'high',
        stroke: OBSERVED_COLOUR,
        strokeOpacity: 0.3,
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

export function wholeYear(year: number): string {
  return Number.isInteger(year) ? String(year) : '';
}

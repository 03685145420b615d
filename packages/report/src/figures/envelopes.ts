import type { Comparison, Spread } from '@foodweb/analysis';
import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { rowsOf, withUnit } from './axes.ts';
import { type Colours, NULL_COLOUR, OBSERVED_COLOUR, legendOf } from './colours.ts';
import { type Figure, datum } from './figure.ts';
import { panel } from './panel.ts';

const MOST_ROWS = 70;
/** Pixels between the models' lines within a row. */
const MODEL_SPACING = 4;

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Long names must leave room for the axis. */
function rowsWithWidth(names: readonly string[], rowHeight: number): Plot.PlotOptions {
  const rows = rowsOf(names, rowHeight);
  return { ...rows, width: Math.max(350, (rows.marginLeft ?? 0) + 180) };
}

function axisOf(web: FoodWeb, quantity: string): Plot.ScaleOptions {
  if (quantity.startsWith('level')) return { label: withUnit('Mean log10', web) };
  if (quantity === 'cycle length') return { label: 'Years' };
  return quantity.startsWith('variation')
    ? { label: 'Ratio (square-root scale)', type: 'sqrt' }
    : { label: 'No unit' };
}

/** Each pattern against the null's envelope. */
export function envelopeFigure(
  web: FoodWeb,
  { measures, null: ofNull, baselines, observed }: Comparison,
  colours: Colours,
): Figure {
  const departing = new Set(
    baselines.flatMap(({ departures }) =>
      departures.filter(({ share }) => share >= 0.5).map(({ measure }) => measure),
    ),
  );
  const panels = [...new Set(measures.map(({ quantity }) => quantity))].map((quantity) => {
    const all = [...measures.keys()].filter((k) => measures[k].quantity === quantity);
    const shown = all
      .toSorted((a, b) => Number(departing.has(b)) - Number(departing.has(a)))
      .slice(0, MOST_ROWS)
      .toSorted((a, b) => a - b);
    const y = shown.map((k) => measures[k].subject);
    const channel = (
      spreads: readonly Spread[],
      field: 'lower' | 'median' | 'upper',
    ): (number | null)[] => shown.map((k) => spreads[k][field]);
    const extent = (spreads: readonly Spread[]): Plot.RuleYOptions => ({
      y,
      x1: channel(spreads, 'lower'),
      x2: channel(spreads, 'upper'),
    });
    const rowHeight = Math.max(16, 6 + MODEL_SPACING * baselines.length);
    return panel(
      `${capitalised(quantity)}${shown.length < all.length ? ` (${shown.length} of ${all.length})` : ''}`,
      {
        ...rowsWithWidth(y, rowHeight),
        marginRight: 16 + 7 * baselines.length,
        x: { ...axisOf(web, quantity), grid: true, inset: 4 },
        marks: [
          Plot.ruleY(y, {
            ...extent(ofNull.spreads),
            stroke: NULL_COLOUR,
            strokeOpacity: 0.25,
            strokeWidth: rowHeight - 4,
          }),
          Plot.tickX(y, { y, x: channel(ofNull.spreads, 'median'), stroke: NULL_COLOUR }),
          ...baselines.flatMap(({ model, spreads }, m) => {
            const colour = colours.get(model);
            const dy = MODEL_SPACING * (m - (baselines.length - 1) / 2);
            const lacking = y.filter((_, row) => spreads[shown[row]].undefinedShare >= 0.5);
            return [
              Plot.ruleY(y, { ...extent(spreads), stroke: colour, dy }),
              Plot.dot(y, { y, x: channel(spreads, 'median'), fill: colour, r: 2.4, dy }),
              Plot.dotY(lacking, {
                frameAnchor: 'right',
                dx: 8 + 7 * m,
                symbol: 'times',
                stroke: colour,
                r: 2.5,
              }),
            ];
          }),
        ],
      },
    );
  });
  return {
    id: 'envelopes',
    title: 'Each pattern against the null’s envelope',
    caption: `A grey bar spans the least extreme 95% of the null's runs, and its tick is their median. A dot is a model's median, and its line spans all its runs. A dot beyond the bar is a departure. A cross at the right means that most of that model's runs lack the pattern, because a series is constant or extinct.${observed === undefined ? '' : ' The observation meets runs that are cut like it, in a figure of its own.'}`,
    legend: legendOf(colours),
    panels,
    data: [
      ['quantity', 'subject', 'model', 'median', 'lower', 'upper', 'share undefined'],
      ...[ofNull, ...baselines].flatMap(({ model, spreads }) =>
        spreads.map(({ median, lower, upper, undefinedShare }, k) => [
          measures[k].quantity,
          measures[k].subject,
          model,
          ...[median, lower, upper, undefinedShare].map(datum),
        ]),
      ),
    ],
  };
}

/** The observation against each model's envelope, for runs cut like it. */
export function observedFigure(
  web: FoodWeb,
  { observed = [] }: Comparison,
  colours: Colours,
): Figure {
  const measures = observed.at(0)?.measures ?? [];
  const panels = [...new Set(measures.map(({ quantity }) => quantity))].map((quantity) => {
    const shown = [...measures.keys()]
      .filter((k) => measures[k].quantity === quantity)
      .slice(0, MOST_ROWS);
    const y = shown.map((k) => measures[k].subject);
    return panel(capitalised(quantity), {
      ...rowsWithWidth(y, 10 + 5 * observed.length),
      x: { ...axisOf(web, quantity), grid: true, inset: 4 },
      marks: [
        ...observed.map(({ model, measures: own }, m) =>
          Plot.ruleY(y, {
            y,
            x1: shown.map((k) => own[k].lower),
            x2: shown.map((k) => own[k].upper),
            stroke: colours.get(model),
            strokeWidth: 3.5,
            strokeLinecap: 'round',
            dy: 5 * (m - (observed.length - 1) / 2),
          }),
        ),
        Plot.tickX(y, {
          y,
          x: shown.map((k) => measures[k].observed),
          stroke: OBSERVED_COLOUR,
          strokeWidth: 2,
        }),
      ],
    });
  });
  return {
    id: 'observed',
    title: 'The observation against each model',
    caption:
      "The black tick is the observation. Each bar spans the least extreme 95% of a model's runs, cut to the observed years, species and gaps. A model whose bar misses the tick does not produce that pattern.",
    legend: [...legendOf(colours), { label: 'observed', colour: OBSERVED_COLOUR }],
    panels,
    data: [
      ['quantity', 'subject', 'model', 'observed', 'lower', 'upper'],
      ...observed.flatMap(({ model, measures: own }) =>
        own.map((one) => [
          one.quantity,
          one.subject,
          model,
          ...[one.observed, one.lower, one.upper].map(datum),
        ]),
      ),
    ],
  };
}

import type { ForcedCatch } from '@foodweb/analysis/internal';
import * as Plot from '@observablehq/plot';
import { rowsOf } from './axes.ts';
import { type Colours, legendOf } from './colours.ts';
import { type Figure, type Panel, datum } from './figure.ts';
import { panel, widePanel } from './panel.ts';

interface Fished {
  readonly model: string;
  readonly catches?: readonly ForcedCatch[];
}

/** How much of each forced catch each model took. */
export function catchFigure(models: readonly Fished[], colours: Colours): Figure {
  const fished = models.filter(({ catches = [] }) => catches.length > 0);
  const points = fished
    .flatMap(({ model, catches = [] }) =>
      catches.map((one) => ({ ...one, model, percent: (100 * one.taken) / one.asked })),
    )
    .toSorted((a, b) => a.percent - b.percent);
  const draw = (width: number): Panel =>
    panel('Forced catch', {
      ...rowsOf([...new Set(points.map(({ species }) => species))], 12 + 3 * fished.length),
      width,
      x: { label: 'Taken (% of asked)', zero: true, grid: true, inset: 6 },
      marks: [
        Plot.ruleX([100]),
        ...fished.map(({ model }, m) =>
          Plot.dot(
            points.filter((point) => point.model === model),
            {
              x: 'percent',
              y: 'species',
              fill: colours.get(model),
              dy: 3 * (m - (fished.length - 1) / 2),
            },
          ),
        ),
      ],
    });
  return {
    id: 'catches',
    title: 'The catch that was asked, and the catch that was taken',
    caption:
      'Each dot is the catch of all years together. It falls short where a species is too scarce to give it. A small difference is usual, since biomass changes within a year.',
    legend: legendOf(colours, fished),
    panels: points.length > 0 ? [widePanel(draw)] : [],
    data: [
      ['model', 'species', 'asked', 'taken'],
      ...points.map(({ model, species, asked, taken }) => [
        model,
        species,
        datum(asked),
        datum(taken),
      ]),
    ],
  };
}

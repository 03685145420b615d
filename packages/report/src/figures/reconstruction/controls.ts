import type { Reconstruction } from '@foodweb/can';
import * as Plot from '@observablehq/plot';
import { rowsOf } from '../axes.ts';
import { COLOURS, NULL_COLOUR } from '../colours.ts';
import { type Figure, datum } from '../figure.ts';
import { panel } from '../panel.ts';

const RATES = [
  { rate: 'feeding', verdict: 'feeding', title: 'Growth against feeding' },
  { rate: 'predation', verdict: 'predators', title: 'Growth against loss to predators' },
] as const;

export function controlFigure({ controls }: Reconstruction): Figure {
  const panels = RATES.map(({ rate, verdict, title }) => {
    const points = controls.flatMap((control) => {
      const spread = control[rate];
      const isClear = control.follows === verdict || control.follows === 'both';
      const colour = isClear ? COLOURS[0] : NULL_COLOUR;
      return spread === null ? [] : [{ name: control.name, ...spread, colour }];
    });
    return points.length === 0
      ? undefined
      : panel(title, {
          width: 440,
          ...rowsOf(controls.map(({ name }) => name)),
          x: { label: 'Correlation over the years', domain: [-1, 1], grid: true },
          color: { type: 'identity' },
          marks: [
            Plot.ruleX([0]),
            Plot.ruleY(points, {
              y: 'name',
              x1: 'lower',
              x2: 'upper',
              stroke: 'colour',
              strokeWidth: 2,
            }),
            Plot.dot(points, { y: 'name', x: 'median', fill: 'colour', r: 3.5 }),
          ],
        });
  });
  return {
    id: 'controls',
    title: 'Does growth follow feeding or predators?',
    caption:
      "In each history, a species' yearly growth is correlated with its intake per biomass, and with its loss to predators per biomass. Dots are medians, and lines hold 95% of histories. Growth follows feeding if the first line is above 0, and predators if the second is below 0. Mass balance alone gives some correlation of both kinds, so compare their sizes.",
    legend: [
      { label: 'growth follows it', colour: COLOURS[0] },
      { label: 'not shown to', colour: NULL_COLOUR },
    ],
    panels: panels.filter((one) => one !== undefined),
    data: [
      ['species', 'growth follows', 'rate', '2.5%', 'median', '97.5%'],
      ...controls.flatMap((control) =>
        RATES.map(({ rate }) => [
          control.name,
          control.follows,
          rate,
          ...(['lower', 'median', 'upper'] as const).map((point) => datum(control[rate]?.[point])),
        ]),
      ),
    ],
  };
}

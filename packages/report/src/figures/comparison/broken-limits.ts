import type { Comparison } from '@foodweb/analysis';
import * as Plot from '@observablehq/plot';
import { logAxis, rowsOf } from '../axes.ts';
import { type Colours, legendOf } from '../colours.ts';
import { type Figure, datum } from '../figure.ts';
import { panel } from '../panel.ts';

/** By how much each model breaks each kind of the null's limits. */
export function brokenLimitFigure({ baselines }: Comparison, colours: Colours): Figure {
  const breaches = baselines
    .flatMap(({ model, brokenLimits = [] }) => brokenLimits.map((one) => ({ ...one, model })))
    .toSorted((a, b) => (b.factor ?? Infinity) - (a.factor ?? Infinity) || 0);
  const panels = [...new Set(breaches.map(({ limit }) => limit))].toSorted().map((limit) => {
    const own = breaches.filter((one) => one.limit === limit);
    const sized = own.filter(({ factor }) => factor !== null);
    const colour = ({ model }: { model: string }): string | undefined => colours.get(model);
    return panel(limit[0].toUpperCase() + limit.slice(1), {
      ...rowsOf([...new Set(own.map(({ species }) => species))]),
      width: 370,
      marginRight: 24,
      x: {
        ...logAxis([1, 2, ...sized.map(({ factor }) => factor ?? 1)], 'Times beyond the limit'),
        grid: true,
      },
      color: { type: 'identity' },
      marks: [
        Plot.ruleX([1]),
        Plot.dot(sized, { x: 'factor', y: 'species', fill: colour, fillOpacity: 0.8 }),
        Plot.dot(
          own.filter(({ factor }) => factor === null),
          { y: 'species', frameAnchor: 'right', dx: 14, symbol: 'times', stroke: colour },
        ),
      ],
    });
  });
  return {
    id: 'broken-limits',
    title: 'The physical limits that the models break',
    caption:
      'The null keeps these limits, and a model need not. Each dot is the worst step of any run: at 2, the value was twice the most that is allowed, or half the least. A cross means that the value or the limit is 0.',
    legend: legendOf(colours, breaches),
    panels,
    data: [
      ['model', 'species', 'limit', 'quantity', 'value', 'allowed', 'share of steps'],
      ...breaches.map(({ model, species, limit, quantity, value, allowed, share }) => [
        model,
        species,
        limit,
        quantity,
        ...[value, allowed, share].map(datum),
      ]),
    ],
  };
}

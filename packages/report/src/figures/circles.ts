import { type Overview, correlationCircle } from '@foodweb/analysis/internal';
import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import type { Colours } from './colours.ts';
import { type Figure, datum } from './figure.ts';
import { panel } from './panel.ts';
import { shorten } from './shorten.ts';

const LABEL_SPACING = 1.5 * 0.085;
const MOST_LABELS_ON_SIDE = 16;

type Loading = NonNullable<ReturnType<typeof correlationCircle>>['loadings'][number];
type Label = Loading & { x: number; y: number; side: number; name: string };

/** Labels for the longest lines on the left (side −1) or the right (1), spread apart in a column. */
function labelColumn(web: FoodWeb, loadings: readonly Loading[], side: number): Label[] {
  const length = ({ first, second }: Loading): number => Math.hypot(first, second);
  const fromBottom = loadings
    .filter(({ first }) => (first < 0 ? -1 : 1) === side)
    .toSorted((a, b) => length(b) - length(a))
    .slice(0, MOST_LABELS_ON_SIDE)
    .toSorted((a, b) => a.second - b.second);
  let y = -Infinity;
  return fromBottom.map((loading, k) => {
    const lowest = y + LABEL_SPACING;
    const highest = 1.05 - LABEL_SPACING * (fromBottom.length - 1 - k);
    y = Math.min(highest, Math.max(loading.second, lowest));
    const name = shorten(web.species[loading.species].name, 16);
    return { ...loading, x: 1.08 * side, y, side, name };
  });
}

export function circleFigure(
  web: FoodWeb,
  overviews: readonly Overview[],
  colours: Colours,
): Figure {
  const circles = overviews.flatMap(({ model, settled }) => {
    const circle = correlationCircle(settled);
    return circle === undefined ? [] : [{ model, ...circle }];
  });
  const rim = Array.from({ length: 73 }, (_, k) => [
    Math.cos((k * Math.PI) / 36),
    Math.sin((k * Math.PI) / 36),
  ]);
  const panels = circles.map(({ model, explained, loadings }) => {
    const labels = [-1, 1].flatMap((side) => labelColumn(web, loadings, side));
    const percent = explained.map((share) => `${Math.round(100 * share)}% of variance`);
    return panel(model, {
      width: 440,
      height: 280,
      marginLeft: 30,
      x: { label: `First component (${percent[0]})`, domain: [-2.07, 2.07], ticks: [-1, 0, 1] },
      y: { label: `Second component (${percent[1]})`, domain: [-1.1, 1.1], ticks: [-1, 0, 1] },
      marks: [
        Plot.line(rim, { strokeOpacity: 0.25, strokeWidth: 1 }),
        Plot.link(labels, {
          x1: 'first',
          y1: 'second',
          x2: 'x',
          y2: 'y',
          strokeOpacity: 0.2,
          strokeDasharray: '1 2',
        }),
        Plot.link(loadings, {
          x1: 0,
          y1: 0,
          x2: 'first',
          y2: 'second',
          stroke: colours.get(model),
          markerEnd: 'dot',
        }),
        ...[-1, 1].map((side) =>
          Plot.text(
            labels.filter((label) => label.side === side),
            { x: 'x', y: 'y', text: 'name', textAnchor: side < 0 ? 'end' : 'start' },
          ),
        ),
      ],
    });
  });
  return {
    id: 'circles',
    title: 'Correlation circles',
    caption:
      "The first two principal components of each model's first run. Species that point the same way rise and fall together, and opposite ones alternate. Under the null, every run gives a different circle, so a plausible story in one of them is no evidence. Constant species are left out, and in a large web only the longest lines are named.",
    panels,
    data: [
      ['model', 'species', 'first', 'second'],
      ...circles.flatMap(({ model, loadings }) =>
        loadings.map((one) => [
          model,
          web.species[one.species].name,
          datum(one.first),
          datum(one.second),
        ]),
      ),
    ],
  };
}

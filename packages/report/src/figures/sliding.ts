import { type Overview, slidingCorrelation } from '@foodweb/analysis/internal';
import { type FoodWeb, linkName } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { mainLinks } from './main-links.ts';
import { type Colours, legendOf } from './colours.ts';
import { type Figure, type Ranking, datum } from './figure.ts';
import { panel } from './panel.ts';
import { type Calendar, shownTime, timeAxis } from './time-axis.ts';

export function slidingFigure(
  web: FoodWeb,
  overviews: readonly Overview[],
  colours: Colours,
  ranking: Ranking,
  { burnIn, ...calendar }: Calendar & { readonly burnIn: number },
): Figure {
  const { links, note } = mainLinks(
    web,
    overviews,
    ranking,
    (link) => web.links[link].prey !== web.links[link].predator,
  );
  const curves = links
    .map((link) => ({
      name: linkName(web, link),
      runs: overviews.map(({ model, settled }) => ({
        model,
        y: [...slidingCorrelation(settled, link)],
      })),
    }))
    .filter(({ runs }) => runs.some(({ y }) => y.filter(Number.isFinite).length > 1));
  const windowMiddle = (start: number): number => shownTime(calendar, burnIn + 1 + start + 9.5);
  return {
    id: 'sliding',
    title: 'Sliding predator–prey correlation',
    caption: `The correlation of prey and predator in a 20-year window of each model's first run, drawn at the window's middle. Above zero reads as bottom-up control, and below as top-down. Chance alone makes it swing between the two.${note}`,
    legend: legendOf(colours),
    panels: curves.map(({ name, runs }) =>
      panel(name, {
        height: 150,
        x: timeAxis(calendar),
        y: { label: 'Correlation', domain: [-1, 1] },
        marks: [
          Plot.ruleY([0], { strokeOpacity: 0.3 }),
          ...runs.map(({ model, y }) =>
            Plot.line(y, {
              x: [...y.keys()].map(windowMiddle),
              y,
              stroke: colours.get(model),
              strokeWidth: 1.1,
            }),
          ),
        ],
      }),
    ),
    data: [
      ['model', 'link', 'year', 'correlation'],
      ...curves.flatMap(({ name, runs }) =>
        runs.flatMap(({ model, y }) =>
          y.map((value, k) => [model, name, windowMiddle(k), datum(value)]),
        ),
      ),
    ],
  };
}

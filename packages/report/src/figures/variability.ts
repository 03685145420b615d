import type { Overview } from '@foodweb/analysis/internal';
import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { bandSeries } from './band-series.ts';
import { type Colours, legendOf } from './colours.ts';
import { type Figure, datum } from './figure.ts';
import { panel } from './panel.ts';
import { trophicLevels } from './trophic-levels.ts';

export function variabilityFigure(
  web: FoodWeb,
  overviews: readonly Overview[],
  colours: Colours,
): Figure {
  const { levels: x, note } = trophicLevels(web);
  const quantities = ['variation', 'volatility'] as const;
  const panels = quantities
    .filter((quantity) =>
      overviews.some((overview) => overview[quantity].some(([, median]) => median >= 0)),
    )
    .map((quantity) =>
      panel(quantity === 'variation' ? 'Variation' : 'Volatility', {
        width: 400,
        height: 260,
        x: { label: 'Trophic level', inset: 14 },
        y: { label: 'Ratio (square-root scale)', type: 'sqrt', zero: true, grid: true, ticks: 5 },
        marks: overviews.flatMap((overview, m) => {
          const { lower, median, upper } = bandSeries(overview[quantity]);
          const colour = colours.get(overview.model);
          const dx = 3 * (m - (overviews.length - 1) / 2);
          return [
            Plot.ruleX(x, { x, y1: lower, y2: upper, stroke: colour, strokeOpacity: 0.5, dx }),
            Plot.dot(x, { x, y: median, fill: colour, r: 2.6, dx }),
          ];
        }),
      }),
    );
  return {
    id: 'variability',
    title: 'Variation and volatility by trophic level',
    caption: `A dot is one species' median over a model's runs, and its line holds 95% of them. Variation is the interquartile range over the median. Volatility is the range within nine years, relative to biomass. A hump at middle levels is the wasp-waist pattern. ${note}`,
    legend: legendOf(colours),
    panels,
    data: [
      ['model', 'species', 'trophic level', 'quantity', '2.5%', 'median', '97.5%'],
      ...overviews.flatMap((overview) =>
        quantities.flatMap((quantity) =>
          overview[quantity].map((band, s) => [
            overview.model,
            web.species[s].name,
            datum(x[s]),
            quantity,
            ...band.map(datum),
          ]),
        ),
      ),
    ],
  };
}

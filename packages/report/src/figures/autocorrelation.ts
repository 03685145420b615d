import type { Overview } from '@foodweb/analysis/internal';
import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { bandSeries } from './band-series.ts';
import { type Colours, NULL_COLOUR, legendOf } from './colours.ts';
import { type Figure, datum } from './figure.ts';
import { panel } from './panel.ts';

export function autocorrelationFigure(
  web: FoodWeb,
  overviews: readonly Overview[],
  colours: Colours,
): Figure {
  const lags = [...overviews[0].autocorrelation[0].keys()];
  const panels = web.species.map(({ name }, s) => {
    const ofNull = bandSeries(overviews[0].autocorrelation[s]);
    return panel(name, {
      height: 150,
      x: { label: 'Lag (years)' },
      y: { label: 'Autocorrelation', domain: [-1, 1] },
      marks: [
        Plot.areaY(lags, {
          x: lags,
          y1: ofNull.lower,
          y2: ofNull.upper,
          fill: NULL_COLOUR,
          fillOpacity: 0.2,
        }),
        Plot.ruleY([0], { strokeOpacity: 0.3 }),
        ...overviews.map((overview) =>
          Plot.line(lags, {
            x: lags,
            y: bandSeries(overview.autocorrelation[s]).median,
            stroke: colours.get(overview.model),
          }),
        ),
      ],
    });
  });
  return {
    id: 'autocorrelation',
    title: 'Autocorrelation',
    caption:
      "Each line is a model's median, and the band holds 95% of the null's runs. A slow decline means long memory, and a later peak means a cycle of that length. A constant series has no line.",
    legend: legendOf(colours),
    panels: lags.length > 2 ? panels : [],
    data: [
      ['model', 'species', 'lag', '2.5%', 'median', '97.5%'],
      ...overviews.flatMap(({ model, autocorrelation }) =>
        autocorrelation.flatMap((bands, s) =>
          bands.map((band, lag) => [model, web.species[s].name, lag, ...band.map(datum)]),
        ),
      ),
    ],
  };
}

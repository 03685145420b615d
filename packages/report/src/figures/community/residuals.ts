import { type FoodWeb, speciesTrait } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { type Figure, datum } from '../figure.ts';
import { panel } from '../panel.ts';
import { MODEL_COLOUR, type WebFit, log10OrMissing } from './sources.ts';

export function residualFigure(web: FoodWeb, fit: WebFit, id: string): Figure {
  const measured = speciesTrait(web, 'biomass');
  const residuals = fit.biomass.map((amount, s) => log10OrMissing(amount / measured[s]));
  const histogram = Plot.rectY(residuals, {
    ...Plot.binX({ y: 'count' }, { thresholds: 10 }),
    fill: MODEL_COLOUR,
  });
  return {
    id,
    title: `${fit.name}: residuals`,
    caption:
      'How far the model is from the data, for each species that persists. A bell around zero means that it has no overall bias.',
    panels: [
      panel('Residuals', {
        width: 350,
        x: { label: 'log10 (model / data)' },
        y: { label: 'Species' },
        marks: [histogram],
      }),
    ],
    data: [
      ['species', 'log10 (model / data)'],
      ...web.species.map(({ name }, s) => [name, datum(residuals[s])]),
    ],
  };
}

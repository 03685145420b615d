import type { SeriesFit } from '@foodweb/analysis';
import { counted } from '@foodweb/core';
import { COLOURS, NULL_COLOUR, OBSERVED_COLOUR } from '../figures/colours.ts';
import { type Figure, datum } from '../figures/figure.ts';
import { seriesPanel } from '../figures/series-panel.ts';
import type { Evidence } from '../page/page.ts';
import { modelsInWords } from './methods.ts';

export function seriesFitEvidence({
  model,
  years,
  observed,
  unfitted,
  fitted,
  parameters,
  descriptions,
}: SeriesFit): Evidence {
  const figure: Figure = {
    id: 'fits',
    title: 'The model before and after the fit',
    caption:
      'Dots are the observations. Bars show one standard deviation, where the file states it.',
    legend: [
      { label: 'observed', colour: OBSERVED_COLOUR },
      { label: 'before', colour: NULL_COLOUR },
      { label: 'fitted', colour: COLOURS[0] },
    ],
    panels: observed.map((series, k) =>
      seriesPanel({
        years,
        observed: series,
        curves: [
          { years, values: unfitted[k], colour: NULL_COLOUR, dashed: true },
          { years, values: fitted[k], colour: COLOURS[0] },
        ],
      }),
    ),
    data: [
      ['series', 'year', 'observed', 'before', 'fitted'],
      ...observed.flatMap(({ name, values }, k) =>
        years.map((year, t) => [
          name,
          year,
          ...[values[t], unfitted[k][t], fitted[k][t]].map(datum),
        ]),
      ),
    ],
  };
  return {
    figures: [figure],
    colours: new Map([[model, COLOURS[0]]]),
    descriptions,
    methods: `With foodweb, we fitted ${counted(parameters.length, 'parameter')} of ${modelsInWords([model], descriptions)} to ${counted(observed.length, 'series', 'series')} from ${years[0]} to ${years[years.length - 1]}. We minimised the sum of squared log residuals within bounds, by the Levenberg–Marquardt method, with a catchability for each index. A prediction under 1% of the start counted as 1%.`,
  };
}

import type { SeriesFit } from '@foodweb/analysis';
import { counted, createWeb } from '@foodweb/core';
import { catchFigure } from '../figures/catches.ts';
import { COLOURS, NULL_COLOUR, OBSERVED_COLOUR } from '../figures/colours.ts';
import { type Figure, datum } from '../figures/figure.ts';
import { seriesPanel, seriesRanking } from '../figures/series-panel.ts';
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
  fittedWeb,
  catches,
}: SeriesFit): Evidence {
  const figure: Figure = {
    id: 'fits',
    title: 'The model before and after the fit',
    caption:
      'Dots are the observations. Bars show one standard deviation, where the file states it.',
    legend: [
      { label: 'observed', colour: OBSERVED_COLOUR, shape: 'dot' },
      { label: 'before', colour: NULL_COLOUR, shape: 'dashes' },
      { label: 'fitted', colour: COLOURS[0] },
    ],
    ranking: seriesRanking(createWeb(fittedWeb), observed, catches),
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
  const colours = new Map([[model, COLOURS[0]]]);
  return {
    figures: [figure, catchFigure([{ model, catches }], colours)],
    colours,
    descriptions,
    methods: `With foodweb, we fitted ${counted(parameters.length, 'parameter')} of ${modelsInWords([model], descriptions)} to ${counted(observed.length, 'series', 'series')} from ${years[0]} to ${years[years.length - 1]}. We minimised the sum of squared log residuals within bounds, by the Levenberg–Marquardt method, with a catchability for each index. A prediction under 1% of the start counted as 1%.`,
  };
}

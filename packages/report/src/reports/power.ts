import type { Power } from '@foodweb/analysis';
import { mean } from '@foodweb/analysis/internal';
import { listOf } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { COLOURS, NULL_COLOUR } from '../figures/colours.ts';
import { detectionFigure } from '../figures/detection.ts';
import type { Figure } from '../figures/figure.ts';
import { panel } from '../figures/panel.ts';
import { rankedBy } from '../figures/ranking.ts';
import type { Evidence } from '../page/page.ts';
import { GLOBAL_TEST, conditionsInWords, modelsInWords } from './methods.ts';

export function powerEvidence({
  model,
  null: ofNull,
  lengths,
  descriptions,
  curves,
  trials,
  settings,
  patterns,
}: Power): Evidence {
  const figure: Figure = {
    id: 'power',
    title: 'Errors against the length of the series',
    caption:
      'Each panel observes one set of species. The data are enough where misses fall below the upper dotted line, at 20%. False alarms should stay near the lower one, at 5%.',
    legend: [
      { label: `misses: ${model} is not detected`, colour: COLOURS[0] },
      { label: `false alarms: ${ofNull} is rejected`, colour: NULL_COLOUR },
    ],
    ranking: {
      names: rankedBy(
        curves.map(({ observed }) => observed),
        (k) => 1 - mean(curves[k].misses),
      ),
      reason: 'the most telling sets of species',
    },
    panels: curves.map(({ observed, misses, falseAlarms }) =>
      panel(observed, {
        x: { label: 'Length of the series (years)' },
        y: { label: 'Rate of error', domain: [0, 1] },
        marks: [
          Plot.ruleY([0.05, 0.2], { strokeDasharray: '2 3', strokeOpacity: 0.5 }),
          Plot.line(lengths, { x: lengths, y: falseAlarms, stroke: NULL_COLOUR, marker: 'dot' }),
          Plot.line(lengths, { x: lengths, y: misses, stroke: COLOURS[0], marker: 'dot' }),
        ],
      }),
    ),
    data: [
      ['observed', 'years', 'misses', 'false alarms'],
      ...curves.flatMap(({ observed, misses, falseAlarms }) =>
        lengths.map((years, k) => [observed, years, misses[k], falseAlarms[k]]),
      ),
    ],
  };
  return {
    headline: detectionFigure(model, lengths, curves),
    figures: [figure],
    descriptions,
    methods: `With foodweb, we simulated ${trials} series each of ${modelsInWords([model, ofNull], descriptions)}. ${conditionsInWords(settings)} Each series was cut to length, given a lognormal observation error of log-sd ${settings.observationError}, and tested in ${listOf(patterns, Infinity)} against ${settings.runs} other runs of the latter with ${GLOBAL_TEST}.`,
  };
}

import type { Network } from '@foodweb/analysis';
import { INDEX_NAMES } from '@foodweb/analysis/internal';
import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { COLOURS } from '../figures/colours.ts';
import { type Figure, datum } from '../figures/figure.ts';
import { panel } from '../figures/panel.ts';
import { webFigure } from '../figures/web.ts';
import type { Evidence } from '../page/page.ts';
import { GLOBAL_TEST, modelsInWords } from './methods.ts';

export function networkEvidence(
  web: FoodWeb,
  { descriptions, motifs, throughTime = [], model, extinctionTest }: Network,
): Evidence {
  const counts = Object.entries(motifs);
  const x = throughTime.map(({ time }) => time);
  const motifFigure: Figure = {
    id: 'motifs',
    title: 'Motifs',
    caption:
      'How many triples of species are linked in each way. s1 is a chain, s2 omnivory, s3 a loop, s4 two prey of one predator, and s5 two predators of one prey. The d motifs have mutual predation.',
    panels: [
      panel('Motifs', {
        width: 400,
        x: {
          domain: counts.map(([name]) => name),
          ticks: counts.map(([name]) => name),
          label: null,
        },
        y: { label: 'Triples' },
        marks: [Plot.barY(counts, { x: '0', y: '1', fill: COLOURS[0] })],
      }),
    ],
    data: [['motif', 'count'], ...counts],
  };
  const changes: Figure = {
    id: 'indices',
    title: 'Indices through time',
    caption:
      'Each dot is the living web just after its species changed. The index holds until the next dot.',
    panels: (throughTime.length > 1 ? INDEX_NAMES : []).map((name) => {
      const y = throughTime.map((state) => state[name]);
      return panel(name, {
        height: 150,
        x: { label: 'Time' },
        marks: [
          Plot.line(x, { x, y, curve: 'step-after', stroke: COLOURS[0] }),
          Plot.dot(x, { x, y, fill: COLOURS[0], r: 2 }),
        ],
      });
    }),
    data: [
      ['time', ...INDEX_NAMES],
      ...throughTime.map((state) => [state.time, ...INDEX_NAMES.map((name) => datum(state[name]))]),
    ],
  };
  return {
    figures: [webFigure(web), motifFigure, changes],
    descriptions,
    methods: [
      'Network indices, motifs and trophic positions were computed with foodweb, as defined in rend (Borrelli). Modules are the best of repeated Louvain searches.',
      model === undefined
        ? ''
        : ` They were followed through one run of ${modelsInWords([model], descriptions)}.`,
      extinctionTest === undefined
        ? ''
        : ` The surviving web was set against ${extinctionTest.runs} webs that lost as many species at random, with ${GLOBAL_TEST}.`,
    ].join(''),
  };
}

import type { Keystones } from '@foodweb/analysis';
import * as Plot from '@observablehq/plot';
import { logAxis, rowsOf } from '../figures/axes.ts';
import { COLOURS, HIGHER_COLOUR, LOWER_COLOUR } from '../figures/colours.ts';
import { type Figure, type Panel, datum } from '../figures/figure.ts';
import { panel, widePanel } from '../figures/panel.ts';
import { shorten } from '../figures/shorten.ts';
import type { Evidence } from '../page/page.ts';
import { modelsInWords } from './methods.ts';

const MOST_IN_HEADLINE = 22;

export function keystoneEvidence({
  model,
  factor,
  descriptions,
  species,
  effects,
  ranking,
}: Keystones): Evidence {
  const cells = effects.flatMap(
    (row, s) =>
      row?.map((effect, k) => ({ perturbed: species[s], affected: species[k], effect })) ?? [],
  );
  const side = Math.max(11, Math.min(26, 480 / species.length));
  const layout = rowsOf(species, side);
  const ranked = ranking.filter(({ index }) => index !== null && index > 0);
  const matrix: Figure = {
    id: 'effects',
    title: 'The matrix of effects',
    caption:
      'Each row favours one species, and shows what that does to every species. The deepest colour is a change as large as the biomass itself.',
    legend: [
      { label: 'falls', colour: LOWER_COLOUR },
      { label: 'rises', colour: HIGHER_COLOUR },
    ],
    panels: [
      panel('Favoured species (rows) and their effects', {
        ...layout,
        width: Math.max(320, (layout.marginLeft ?? 0) + side * species.length + 14),
        height: 145 + side * species.length,
        marginBottom: 123,
        x: {
          domain: [...species],
          ticks: [...species],
          tickRotate: -60,
          tickFormat: (name: string) => shorten(name, 20),
          label: null,
        },
        color: {
          type: 'linear',
          domain: [-1, 0, 1],
          range: [LOWER_COLOUR, '#f4f5f6', HIGHER_COLOUR],
        },
        marks: [Plot.cell(cells, { x: 'affected', y: 'perturbed', fill: 'effect' })],
      }),
    ],
    data: [
      ['favoured', 'affected', 'effect'],
      ...cells.map(({ perturbed, affected, effect }) => [perturbed, affected, datum(effect)]),
    ],
  };
  const index: Figure = {
    id: 'keystones',
    title: 'Effect relative to biomass',
    caption:
      "A species' overall effect on the others, divided by its share of the biomass. Keystones are at the top. Species with no effect or no biomass are left out.",
    panels: ranked.length === 0 ? [] : [rankPanel(ranked)],
    data: [
      ['species', 'biomass share', 'effect', 'index'],
      ...ranking.map((one) => [
        one.species,
        ...[one.biomassShare, one.effect, one.index].map(datum),
      ]),
    ],
  };
  const leaders: Figure = {
    ...index,
    id: 'keystones-excerpt',
    caption: `These are the first ${MOST_IN_HEADLINE} of ${ranked.length}. ${index.caption}`,
    panels: ranked.length > MOST_IN_HEADLINE ? [rankPanel(ranked.slice(0, MOST_IN_HEADLINE))] : [],
    data: [],
  };
  return {
    headline: leaders.panels.length > 0 ? leaders : index,
    figures: [index, matrix],
    descriptions,
    methods: `With foodweb, we calibrated ${modelsInWords([model], descriptions)} once. Each species in turn was favoured and hindered by a factor of ${factor}. Its effect is the root sum of squares of the relative changes in the others' stationary biomass, and species were ranked by effect over biomass share.`,
  };
}

function rankPanel(ranked: Keystones['ranking']): Panel {
  const names = ranked.map(({ species }) => species);
  const indices = ranked.map(({ index }) => index ?? 0);
  return widePanel((width) =>
    panel('Keystone index', {
      width,
      ...rowsOf(names, 19),
      x: { ...logAxis(indices, 'Effect / biomass share'), grid: true, inset: 6 },
      marks: [
        Plot.ruleY(names, { strokeOpacity: 0.1 }),
        Plot.dot(names, { x: indices, y: names, fill: COLOURS[0], r: 4 }),
      ],
    }),
  );
}

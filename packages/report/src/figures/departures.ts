import type { Comparison } from '@foodweb/analysis';
import { type FoodWeb, linkName, speciesNames } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { rowsOf } from './axes.ts';
import { HIGHER_COLOUR, LOWER_COLOUR } from './colours.ts';
import type { Figure, Ranking } from './figure.ts';
import { MOST_ROWS_FOR_ONE_AXIS, panel } from './panel.ts';
import { shorten } from './shorten.ts';

/** A larger web starts with the species that matter most. */
const MOST_IN_OWN_ORDER = 20;

const DIRECTION_COLOURS = new Map([
  ['lower', LOWER_COLOUR],
  ['higher', HIGHER_COLOUR],
  ['undefined', '#333333'],
  ['defined', '#333333'],
]);

/** A species × pattern map of where each model leaves the null. */
export function departureMap(
  web: FoodWeb,
  { measures, baselines, observed }: Comparison,
  ranking: Ranking,
): Figure {
  const predatorOf = new Map(
    web.links.map(({ predator }, link) => [linkName(web, link), web.species[predator].name]),
  );
  const rowOf = (subject: string): string => predatorOf.get(subject) ?? subject;
  const rows = [
    ...(web.species.length > MOST_IN_OWN_ORDER ? ranking.names : speciesNames(web)),
    ...(measures.some(({ subject }) => subject === 'the web') ? ['the web'] : []),
  ];
  const quantities = [
    ...new Set(
      measures
        .filter(({ subject }) => rows.includes(rowOf(subject)))
        .map(({ quantity }) => quantity),
    ),
  ];
  const marks = (observed?.at(0)?.measures ?? []).filter(
    ({ departure, subject }) => departure !== null && rows.includes(rowOf(subject)),
  );
  const layout = rowsOf(rows, 15);
  // A tall map also has its slanted labels at the top, where they lean to the right.
  const marginRight = rows.length > MOST_ROWS_FOR_ONE_AXIS ? 76 : 14;
  const panels = baselines.map(({ model, departures }) => {
    const cells = departures
      .map((one) => ({ ...one, ...measures[one.measure] }))
      .filter(({ subject }) => rows.includes(rowOf(subject)));
    const strongestByCell = new Map<string, (typeof cells)[number]>();
    // In rising order, so that the strongest departure in a cell is the one that stays.
    for (const cell of cells.toSorted((a, b) => a.share - b.share))
      strongestByCell.set(`${cell.quantity}/${rowOf(cell.subject)}`, cell);
    const strongest = [...strongestByCell.values()];
    const place = (
      items: readonly { quantity: string; subject: string }[],
    ): { x: string[]; y: string[] } => ({
      x: items.map(({ quantity }) => quantity),
      y: items.map(({ subject }) => rowOf(subject)),
    });
    return panel(model, {
      ...layout,
      width: Math.max(300, (layout.marginLeft ?? 0) + marginRight + 18 * quantities.length),
      marginRight,
      height: 160 + 15 * rows.length,
      marginBottom: 135,
      x: {
        type: 'band',
        domain: quantities,
        ticks: quantities,
        tickRotate: -55,
        tickFormat: (name: string) => shorten(name, 26),
        label: null,
      },
      color: { type: 'identity' },
      opacity: { type: 'identity' },
      marks: [
        Plot.ruleY(rows, { stroke: '#f0f2f4', strokeWidth: 13 }),
        Plot.cell(strongest, {
          ...place(strongest),
          fill: strongest.map(({ direction }) => DIRECTION_COLOURS.get(direction)),
          fillOpacity: strongest.map(({ share }) => share),
        }),
        Plot.text(marks, {
          ...place(marks),
          text: marks.map(({ departure }) =>
            departure === 'higher' ? '▲' : departure === 'lower' ? '▼' : '×',
          ),
          fill: 'black',
          stroke: 'white',
        }),
      ],
    });
  });
  const pairNote = measures.some(({ subject }) => !rows.includes(rowOf(subject)))
    ? ' Patterns of pairs of species are only in the data, and in the envelopes below.'
    : '';
  const observedNote =
    observed === undefined
      ? ''
      : ' Triangles show where the observation is above or below the null.';
  return {
    id: 'departures',
    title: 'Where each model leaves the null',
    caption: `The deeper a cell's colour, the more of the model's runs were rejected with that pattern outside the null's envelope. Links are shown at their predator, by the one that departs most often.${pairNote}${observedNote}`,
    legend: [
      { label: 'lower than the null', colour: DIRECTION_COLOURS.get('lower') },
      { label: 'higher', colour: DIRECTION_COLOURS.get('higher') },
      { label: 'missing: constant or extinct', colour: DIRECTION_COLOURS.get('undefined') },
    ],
    panels: quantities.length > 0 ? panels : [],
    data: [
      ['model', 'quantity', 'subject', 'direction', 'share of runs'],
      ...baselines.flatMap(({ model, departures }) =>
        departures.map(({ measure, direction, share }) => [
          model,
          measures[measure].quantity,
          measures[measure].subject,
          direction,
          share,
        ]),
      ),
    ],
  };
}

import type { Keystones, Power, Sweep } from '@foodweb/analysis';
import * as Plot from '@observablehq/plot';
import {
  COLOURS,
  type Figure,
  NULL_COLOUR,
  datum,
  logAxis,
  panel,
  rowsOf,
  shorten,
} from '../figures/figure.ts';
import { BIOMASS_LABEL } from '../figures/trajectories.ts';
import type { Evidence } from '../page/page.ts';
import { GLOBAL_TEST, modelsInWords } from './methods.ts';

export function sweepEvidence({
  model,
  varied,
  scaled,
  species,
  points,
  marks,
  conclusions,
  jitter,
}: Sweep): Evidence {
  const x = points.map(({ value }) => value);
  const biomassOf = (s: number): number[] =>
    points.map((point) => (point.failure === undefined ? point.biomass[s] : NaN));
  const panels = species.map((name, s) => {
    const [y, range] = [biomassOf(s), conclusions[s].range];
    const [y1, y2] = [0, 1].map((end) => range?.map((ends) => ends?.[end]) ?? []);
    const at = (switches: boolean): number[] =>
      marks
        .filter((mark) => mark.species === name && (mark.kind === 'diet-switch') === switches)
        .map(({ between }) => (between[0] + between[1]) / 2);
    return panel(name, {
      x: { label: scaled ? 'Factor' : varied, ...(x.length === 1 && { axis: null }) },
      y: {
        label: BIOMASS_LABEL,
        domain: [0, Math.max(...[...y, ...y2].map((value) => value || 0)) || 1],
        nice: true,
      },
      marks: [
        range &&
          (x.length > 1
            ? Plot.areaY(x, { x, y1, y2, fill: COLOURS[0], fillOpacity: 0.18 })
            : Plot.ruleX(x, {
                x,
                y1,
                y2,
                stroke: COLOURS[0],
                strokeOpacity: 0.18,
                strokeWidth: 20,
              })),
        Plot.ruleX(at(false), { stroke: COLOURS[1] }),
        Plot.ruleX(at(true), { stroke: COLOURS[2], strokeDasharray: '3 2' }),
        Plot.line(x, { x, y, stroke: COLOURS[0] }),
        Plot.dot(x, { x, y, fill: COLOURS[0], r: 1.8 }),
      ],
    });
  });
  const figure: Figure = {
    id: 'sweep',
    title: varied === null ? 'Biomass under jitter' : `Biomass against ${varied}`,
    caption: `Each dot is where the model settles. An upright line lies between the two values at which a species vanishes or appears, or its main prey changes.${jitter === undefined ? '' : ' The band holds 90% of the jittered webs.'}`,
    legend: [
      { label: model, colour: COLOURS[0] },
      { label: 'vanishes or appears', colour: COLOURS[1] },
      { label: 'main prey switches', colour: COLOURS[2] },
    ],
    panels,
    data: [
      ['species', 'value', 'biomass', '5%', '95%'],
      ...species.flatMap((name, s) =>
        biomassOf(s).map((amount, k) => [
          name,
          x[k],
          datum(amount),
          ...(conclusions[s].range?.[k] ?? [null, null]).map(datum),
        ]),
      ),
    ],
  };
  return {
    figures: [figure],
    methods: [
      `With foodweb, we calibrated ${modelsInWords([model])} once.`,
      varied === null
        ? ''
        : ` We then ${scaled ? 'scaled' : 'set'} ${varied} at ${x.length} values from ${x[0]} to ${x[x.length - 1]}, and found the stationary biomass at each.`,
      jitter === undefined
        ? ''
        : ` We repeated the analysis on ${jitter.webs} webs, in which every trait was multiplied by a lognormal factor of log-sd ${jitter.spread}.`,
    ].join(''),
  };
}

export function keystoneEvidence({
  model,
  factor,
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
  const [falls, rises] = ['#5e3c99', '#b8860b'];
  const matrix: Figure = {
    id: 'effects',
    title: 'The matrix of effects',
    caption:
      'Each row favours one species, and shows what that does to every species. The deepest colour is a change as large as the biomass itself.',
    legend: [
      { label: 'falls', colour: falls },
      { label: 'rises', colour: rises },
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
        color: { type: 'linear', domain: [-1, 0, 1], range: [falls, '#f4f5f6', rises] },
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
    panels:
      ranked.length === 0
        ? []
        : [
            panel('Keystone index', {
              width: 440,
              ...rowsOf(ranked.map((one) => one.species)),
              x: {
                ...logAxis(
                  ranked.map((one) => one.index ?? 0),
                  'Effect / biomass share',
                ),
                grid: true,
              },
              marks: [Plot.dot(ranked, { x: 'index', y: 'species', fill: COLOURS[0] })],
            }),
          ],
    data: [
      ['species', 'biomass share', 'effect', 'index'],
      ...ranking.map((one) => [
        one.species,
        ...[one.biomassShare, one.effect, one.index].map(datum),
      ]),
    ],
  };
  return {
    figures: [index, matrix],
    methods: `With foodweb, we calibrated ${modelsInWords([model])} once. Each species in turn was favoured and hindered by a factor of ${factor}. Its effect is the root sum of squares of the relative changes in the others' stationary biomass, and species were ranked by effect over biomass share.`,
  };
}

export function powerEvidence({
  model,
  null: ofNull,
  lengths,
  curves,
  trials,
  settings,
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
    figures: [figure],
    methods: `With foodweb, we simulated ${trials} series each of ${modelsInWords([model, ofNull])}. After a burn-in of ${settings.burnIn} years, each was cut to length and tested against ${settings.runs} other runs of the latter with ${GLOBAL_TEST}.`,
  };
}

import { INDEX_NAMES, type Network, type Runs } from '@foodweb/analysis';
import type { FoodWeb, Trajectory } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { COLOURS, type Figure, datum, panel } from '../figures/figure.ts';
import { trajectoryPanels } from '../figures/trajectories.ts';
import { type Film, webFigure } from '../figures/web.ts';
import type { Evidence } from '../page/page.ts';
import { GLOBAL_TEST, modelsInWords } from './methods.ts';

const MOST_TIMES = 1000;

function filmOf(
  web: FoodWeb,
  { time, biomass, flows }: Trajectory,
  model: string,
  colour: string,
): Film {
  const stride = Math.ceil((time.length - 1) / MOST_TIMES);
  const rows = [...time.keys()].filter((row) => row % stride === 0 || row === time.length - 1);
  return {
    model,
    colour,
    times: rows.map((row) => time[row]),
    biomass: web.species.map((_, s) => rows.map((row) => biomass[row * web.species.length + s])),
    flows:
      flows &&
      web.links.map((_, link) =>
        rows.map((row) => flows[Math.max(0, row - 1) * web.links.length + link]),
      ),
  };
}

/** The trajectories and the animated web, for some labelled runs over the same times. */
export function runFigures(
  web: FoodWeb,
  runs: readonly { label: string; trajectory: Trajectory; colour?: string }[],
  timeUnit: string = 'years',
): Figure[] {
  const films = runs.map(({ label, trajectory, colour }, k) =>
    filmOf(web, trajectory, label, colour ?? COLOURS[k % COLOURS.length]),
  );
  const thinned = films[0].times.length < runs[0].trajectory.time.length;
  const trajectories: Figure = {
    id: 'trajectories',
    title: 'Trajectories',
    caption: `Each line is one run, on a log scale. A cross marks an extinction.${thinned ? ` Only ${films[0].times.length} evenly spaced times are drawn.` : ''}`,
    legend: films.map(({ model, colour }) => ({ label: model, colour })),
    ...trajectoryPanels(web, films, { timeUnit }),
  };
  return [trajectories, webFigure(web, films)];
}

/** `first` holds the few runs that are drawn. */
export function runsEvidence(
  web: FoodWeb,
  { model, timeUnit, span, diagnostics }: Runs,
  first: readonly Trajectory[],
): Evidence {
  return {
    figures: runFigures(
      web,
      first.map((trajectory, run) => ({ label: `Run ${run + 1}`, trajectory })),
      timeUnit,
    ),
    methods: `With foodweb, we made ${diagnostics.runs} runs of ${span[1]} ${timeUnit} on a web of ${web.species.length} species and ${web.links.length} links. The model was ${modelsInWords([model])}.`,
  };
}

export function webEvidence(web: FoodWeb): Evidence {
  return {
    figures: [webFigure(web)],
    methods: `The web, of ${web.species.length} species and ${web.links.length} links, was checked with foodweb.`,
  };
}

export function networkEvidence(
  web: FoodWeb,
  { motifs, throughTime = [], model, extinctionTest }: Network,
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
    methods: [
      'Network indices, motifs and trophic positions were computed with foodweb, as defined in rend (Borrelli). Modules are the best of repeated Louvain searches.',
      model === undefined
        ? ''
        : ` They were followed through one run of ${modelsInWords([model])}.`,
      extinctionTest === undefined
        ? ''
        : ` The surviving web was set against ${extinctionTest.runs} webs that lost as many species at random, with ${GLOBAL_TEST}.`,
    ].join(''),
  };
}

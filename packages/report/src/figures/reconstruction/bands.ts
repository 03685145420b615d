import type { Estimate, Reconstruction } from '@foodweb/can';
import { REPETITION_WORDS, usualRepetition } from '@foodweb/can/internal';
import { mean } from '@foodweb/analysis/internal';
import * as Plot from '@observablehq/plot';
import { COLOURS, NULL_COLOUR, OBSERVED_COLOUR } from '../colours.ts';
import { type Figure, type Panel, datum } from '../figure.ts';
import { panel } from '../panel.ts';
import { rankedBy, relativeRange } from '../ranking.ts';
import { yearAxis } from './year-axis.ts';

const MOST_BIOMASS_PANELS = 80;
const MOST_FLUX_PANELS = 36;
/** A bound this many times above all that is drawn would flatten the panel, and is left out of it. */
const FARTHEST_BOUND = 2.5;
const [BAND_COLOUR, REPEAT_COLOUR] = COLOURS;

const LEGEND: Figure['legend'] = [
  { label: 'median, and 95% of histories', colour: BAND_COLOUR },
  { label: 'single histories', colour: NULL_COLOUR },
  { label: 'bounds from the data', colour: OBSERVED_COLOUR, shape: 'dashes' },
  { label: 'the result merely repeats a bound', colour: REPEAT_COLOUR },
];

export function biomassFigure({ biomass, years, biomassUnit }: Reconstruction): Figure {
  const shown = largest(biomass, MOST_BIOMASS_PANELS);
  const label = `Biomass (${biomassUnit ?? 'unit of the model'})`;
  return {
    id: 'biomass',
    title: 'The biomass that the data allow',
    caption: `Biomass at the start of each year. The band joins yearly ranges, so its middle is smoother than any history. Dashes mark the bounds that constraints set on one species alone, unless they lie far above.${selection(shown, biomass)}`,
    legend: LEGEND,
    panels: shown.map((one) => bandPanel(one.name, one, years, label)),
    ranking: {
      names: rankedBy(
        shown.map(({ name }) => name),
        (k) => relativeRange(shown[k].median),
      ),
      reason: 'the species whose biomass changes most',
    },
    data: tableOf(biomass, years),
  };
}

export function fluxFigure({ flows, years, biomassUnit }: Reconstruction): Figure {
  const shown = largest(flows, MOST_FLUX_PANELS);
  const label = `Flux (${biomassUnit ?? 'biomass'} a year)`;
  const titles = flows.map(({ from, to }) => `${from} → ${to}`);
  const titleOf = (flow: (typeof flows)[number]): string => {
    const title = titles[flows.indexOf(flow)];
    return titles.indexOf(title) === titles.lastIndexOf(title) ? title : flow.name;
  };
  return {
    id: 'fluxes',
    title: 'Fluxes',
    caption: `The last year's fluxes change no biomass, so they are less constrained than the others.${selection(shown, flows)}`,
    legend: LEGEND,
    panels: shown.map((one) => bandPanel(titleOf(one), one, years, label)),
    ranking: {
      names: rankedBy(shown.map(titleOf), (k) => mean(shown[k].mean)),
      reason: 'the largest fluxes',
    },
    data: tableOf(shown, years),
  };
}

function largest<One extends Estimate>(estimates: readonly One[], most: number): One[] {
  const kept = new Set(estimates.toSorted((a, b) => mean(b.mean) - mean(a.mean)).slice(0, most));
  return estimates.filter((one) => kept.has(one));
}

function selection(shown: readonly Estimate[], all: readonly Estimate[]): string {
  return shown.length < all.length
    ? ` These are the ${shown.length} largest of ${all.length}. A result in JSON or CSV has them all.`
    : '';
}

function bandPanel(
  title: string,
  estimate: Estimate,
  years: readonly number[],
  label: string,
): Panel {
  const { lower, median, upper, examples, least, most } = estimate;
  const highest = Math.max(...upper, ...examples.flat());
  const bounds = [least, most].flatMap((values) =>
    years.flatMap((year, t) => {
      const value = values[t];
      return value !== null && value <= FARTHEST_BOUND * highest ? [{ year, value }] : [];
    }),
  );
  const top = Math.max(highest, ...bounds.map(({ value }) => value)) || 1;
  const repetition = usualRepetition(estimate);
  const dash = Math.min(0.35, years.length / 60);
  return panel(title, {
    x: { ...yearAxis(years), inset: 4 },
    y: { label, domain: [0, 1.14 * top] },
    marks: [
      Plot.areaY(years, { x: years, y1: lower, y2: upper, fill: BAND_COLOUR, fillOpacity: 0.22 }),
      ...examples.map((values) =>
        Plot.line(years, { x: years, y: values, stroke: NULL_COLOUR, strokeWidth: 0.6 }),
      ),
      Plot.line(years, { x: years, y: median, stroke: BAND_COLOUR, strokeWidth: 1.8 }),
      // One path for all dashes keeps a report of many panels small.
      Plot.line(
        bounds.flatMap(({ year, value }) => [
          [year - dash, value],
          [year + dash, value],
          [NaN, NaN],
        ]),
        { stroke: OBSERVED_COLOUR, strokeWidth: 1.2, strokeLinecap: 'butt' },
      ),
      repetition === undefined
        ? null
        : Plot.text([REPETITION_WORDS[repetition]], {
            frameAnchor: 'top-right',
            fill: REPEAT_COLOUR,
          }),
    ],
  });
}

function tableOf(estimates: readonly Estimate[], years: readonly number[]): Figure['data'] {
  const columns = ['mean', 'sd', 'lower', 'median', 'upper', 'least', 'most'] as const;
  return [
    [
      'name',
      'year',
      'mean',
      'sd',
      '2.5%',
      'median',
      '97.5%',
      'lower bound',
      'upper bound',
      'repeats a bound',
    ],
    ...estimates.flatMap((one) =>
      years.map((year, t) => [
        one.name,
        year,
        ...columns.map((column) => datum(one[column][t])),
        one.repeatsBound[t],
      ]),
    ),
  ];
}

import type { Sweep } from '@foodweb/analysis';
import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { withUnit } from '../figures/axes.ts';
import { COLOURS } from '../figures/colours.ts';
import { type Figure, datum } from '../figures/figure.ts';
import { jitterFigure } from '../figures/jitter.ts';
import { panel } from '../figures/panel.ts';
import { rankedBy, relativeRange } from '../figures/ranking.ts';
import type { Evidence } from '../page/page.ts';
import { modelsInWords } from './methods.ts';

const LONGEST_IN_TITLE = 45;

/** The `web` gives the unit of biomass. */
export function sweepEvidence(sweep: Sweep, web?: FoodWeb): Evidence {
  const { model, varied, descriptions, scaled, species, points, marks, conclusions, jitter } =
    sweep;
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
        label: withUnit('Biomass', web),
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
    title: titleOf(varied),
    caption: `Each dot is where the model settles. An upright line lies between the two values at which a species vanishes or appears, or its main prey changes.${jitter === undefined ? '' : ' The band holds 90% of the jittered webs.'}`,
    legend: [
      { label: model, colour: COLOURS[0] },
      ...(marks.some(({ kind }) => kind !== 'diet-switch')
        ? [{ label: 'vanishes or appears', colour: COLOURS[1] }]
        : []),
      ...(marks.some(({ kind }) => kind === 'diet-switch')
        ? [{ label: 'main prey switches', colour: COLOURS[2], shape: 'dashes' as const }]
        : []),
    ],
    panels,
    ranking: {
      names: rankedBy(species, (s) =>
        relativeRange([
          ...biomassOf(s),
          ...(conclusions[s].range ?? []).flatMap((ends) => ends ?? []),
        ]),
      ),
      reason: 'the species that move most',
    },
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
    headline: varied === null ? jitterFigure(sweep) : undefined,
    figures: [figure],
    descriptions,
    methods: [
      `With foodweb, we calibrated ${modelsInWords([model], descriptions)} once.`,
      varied === null
        ? ''
        : ` We then ${scaled ? 'scaled' : 'set'} ${varied} at ${x.length} values from ${x[0]} to ${x[x.length - 1]}, and found the stationary biomass at each.`,
      jitter === undefined
        ? ''
        : ` We repeated the analysis on ${jitter.webs} webs, in which every trait was multiplied by a lognormal factor of log-sd ${jitter.spread}.`,
    ].join(''),
  };
}

function titleOf(varied: string | null): string {
  if (varied === null) return 'Biomass under jitter';
  return varied.length > LONGEST_IN_TITLE ? 'Biomass over the sweep' : `Biomass against ${varied}`;
}

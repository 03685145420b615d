import { massAbundanceRegression } from '@foodweb/analysis/internal';
import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { type Figure, type Panel, datum } from '../figure.ts';
import { panel, widePanel } from '../panel.ts';
import { MASS_LABEL, type MassAxis, massAxis } from './mass-axis.ts';
import {
  type BiomassSource,
  DATA_AND_MODEL_LEGEND,
  type WebFit,
  dataAndModel,
  log10OrMissing,
} from './sources.ts';

interface Abundances extends BiomassSource {
  readonly logAbundance: readonly number[];
}

export function abundanceFigure(web: FoodWeb, fit: WebFit, id: string): Figure {
  const axis = massAxis(web);
  const [data, model] = dataAndModel(web, fit).map((source) => ({
    ...source,
    logAbundance: source.biomass.map((amount, s) => log10OrMissing(amount / axis.mass[s])),
  }));
  return {
    id,
    title: `${fit.name}: abundance against mass`,
    caption: `An upright line joins a species' measured and modelled abundance, and the sloping lines are the two regressions. A species that the model loses has no cross.${axis.note}`,
    legend: DATA_AND_MODEL_LEGEND,
    panels:
      axis.high > axis.low
        ? [widePanel((width) => abundancePanel(web, axis, data, model, width))]
        : [],
    data: [
      ['species', 'log10 mass', 'log10 abundance, data', 'log10 abundance, model'],
      ...web.species.map(({ name }, s) => [
        name,
        datum(axis.logMass[s]),
        datum(data.logAbundance[s]),
        datum(model.logAbundance[s]),
      ]),
    ],
  };
}

function abundancePanel(
  web: FoodWeb,
  axis: MassAxis,
  data: Abundances,
  model: Abundances,
  width: number,
): Panel {
  const x = axis.logMass;
  return panel('Abundance against mass', {
    width,
    height: 360,
    x: { label: MASS_LABEL, inset: 8, ticks: 6 },
    y: { label: 'log10 abundance (biomass / mass)', inset: 8, ticks: 6 },
    marks: [
      Plot.ruleX(x, { x, y1: data.logAbundance, y2: model.logAbundance, strokeOpacity: 0.25 }),
      Plot.dot(x, { x, y: data.logAbundance, stroke: data.colour, symbol: 'circle', r: 2.8 }),
      ...regressionMarks(web, axis, data),
      Plot.dot(x, { x, y: model.logAbundance, stroke: model.colour, symbol: 'times', r: 2.8 }),
      ...regressionMarks(web, axis, model),
    ],
  });
}

function regressionMarks(web: FoodWeb, axis: MassAxis, source: BiomassSource): Plot.Markish[] {
  const line = massAbundanceRegression(web, source.biomass);
  if (line === null) return [];
  const isModel = source.label === 'model';
  const ends = [axis.low, axis.high].map((x) => [x, line.intercept + line.slope * x]);
  return [
    Plot.line(ends, {
      stroke: source.colour,
      strokeWidth: 1.2,
      strokeDasharray: isModel ? '5 3' : undefined,
    }),
    Plot.text([`${source.label}: slope ${line.slope.toFixed(2)}`], {
      frameAnchor: 'top-right',
      dy: isModel ? 14 : 0,
      fill: source.colour,
    }),
  ];
}

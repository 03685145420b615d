import type { FoodWeb } from '@foodweb/core';
import * as Plot from '@observablehq/plot';
import { type Figure, type Panel, datum } from '../figure.ts';
import { panel } from '../panel.ts';
import { MASS_LABEL, type MassAxis, massAxis } from './mass-axis.ts';
import { DATA_AND_MODEL_LEGEND, type WebFit, dataAndModel, log10OrMissing } from './sources.ts';

const CLASSES = 10;

interface Spectrum {
  readonly colour: string;
  readonly logTotals: readonly number[];
}

export function spectrumFigure(web: FoodWeb, fit: WebFit, id: string): Figure {
  const axis = massAxis(web);
  const middles = Array.from(
    { length: CLASSES },
    (_, k) => axis.low + (k + 0.5) * classWidth(axis),
  );
  const [data, model] = dataAndModel(web, fit).map(({ colour, biomass }) => ({
    colour,
    logTotals: abundanceByClass(axis, biomass).map(log10OrMissing),
  }));
  return {
    id,
    title: `${fit.name}: abundance spectrum`,
    caption: `The total abundance in each of ${CLASSES} equal classes of log mass, whatever the species. Empty classes have no dot.${axis.note}`,
    legend: DATA_AND_MODEL_LEGEND,
    panels: axis.high > axis.low ? [spectrumPanel(middles, [data, model])] : [],
    data: [
      ['log10 mass', 'data', 'model'],
      ...middles.map((middle, k) => [middle, data.logTotals[k], model.logTotals[k]].map(datum)),
    ],
  };
}

function classWidth({ low, high }: MassAxis): number {
  return (high - low) / CLASSES;
}

function abundanceByClass(axis: MassAxis, biomass: readonly number[]): number[] {
  const totals = Array.from({ length: CLASSES }, () => 0);
  for (const [s, amount] of biomass.entries()) {
    const position = (axis.logMass[s] - axis.low) / classWidth(axis);
    if (!Number.isFinite(position)) continue;
    // The heaviest species is on the upper edge of the last class.
    const massClass = Math.min(CLASSES - 1, Math.floor(position));
    totals[massClass] += amount / axis.mass[s];
  }
  return totals;
}

function spectrumPanel(middles: readonly number[], spectra: readonly Spectrum[]): Panel {
  return panel('Abundance spectrum', {
    width: 350,
    height: 220,
    x: { label: MASS_LABEL },
    y: { label: 'log10 total abundance' },
    marks: spectra.map(({ colour, logTotals }) => {
      const points = middles.map((middle, k) => [middle, logTotals[k]]);
      const occupied = points.filter(([, total]) => Number.isFinite(total));
      return Plot.line(occupied, { stroke: colour, marker: 'dot' });
    }),
  });
}

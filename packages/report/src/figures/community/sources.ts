import type { Fit } from '@foodweb/analysis';
import { type FoodWeb, speciesTrait } from '@foodweb/core';
import { COLOURS, OBSERVED_COLOUR } from '../colours.ts';

export type WebFit = Fit['fits'][number];

export interface BiomassSource {
  readonly label: 'data' | 'model';
  readonly colour: string;
  readonly biomass: readonly number[];
}

export const MODEL_COLOUR = COLOURS[0];

/** The measured biomasses, and then the fitted model's. */
export function dataAndModel(web: FoodWeb, fit: WebFit): BiomassSource[] {
  return [
    { label: 'data', colour: OBSERVED_COLOUR, biomass: [...speciesTrait(web, 'biomass')] },
    { label: 'model', colour: MODEL_COLOUR, biomass: fit.biomass },
  ];
}

export const DATA_AND_MODEL_LEGEND = [
  { label: 'data', colour: OBSERVED_COLOUR },
  { label: 'model', colour: MODEL_COLOUR },
];

/** NaN for zero, which is then left out of the plot. */
export function log10OrMissing(value: number): number {
  return value > 0 ? Math.log10(value) : NaN;
}

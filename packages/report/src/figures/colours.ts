import type { LegendKey } from './figure.ts';

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const COLOURS = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#882255',
  '#999933',
];

export const NULL_COLOUR = '#6b747c';

export const OBSERVED_COLOUR = '#000000';

export const LOWER_COLOUR = '#5e3c99';
export const HIGHER_COLOUR = '#b8860b';

/** Each model's colour, by its label. */
export type Colours = ReadonlyMap<string, string>;

/** The first model is the null, and is grey. */
export function modelColours(models: readonly string[]): Map<string, string> {
  return new Map(
    models.map((model, k) => [model, k === 0 ? NULL_COLOUR : COLOURS[(k - 1) % COLOURS.length]]),
  );
}

/** A key to all the models, or only to those that are `drawn`. */
export function legendOf(
  colours: Colours,
  drawn?: readonly { readonly model: string }[],
): LegendKey[] {
  return [...colours]
    .filter(([label]) => drawn?.some(({ model }) => model === label) ?? true)
    .map(([label, colour]) => ({ label, colour }));
}

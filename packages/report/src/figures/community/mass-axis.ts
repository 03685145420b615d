import { type FoodWeb, listOf, speciesTrait } from '@foodweb/core';

export const MASS_LABEL = 'log10 body mass (kg)';

export interface MassAxis {
  /** By species, and NaN where it is not stated. */
  readonly mass: Float64Array;
  readonly logMass: readonly number[];
  /** The range of `logMass`. */
  readonly low: number;
  readonly high: number;
  /** For a caption: which species have no mass. */
  readonly note: string;
}

export function massAxis(web: FoodWeb): MassAxis {
  const mass = speciesTrait(web, 'bodyMass');
  const logMass = [...mass].map(Math.log10);
  const known = logMass.filter(Number.isFinite);
  const massless = web.species.filter((_, s) => Number.isNaN(mass[s])).map(({ name }) => name);
  return {
    mass,
    logMass,
    low: Math.min(...known),
    high: Math.max(...known),
    note: massless.length > 0 ? ` For want of a body mass, it skips ${listOf(massless)}.` : '',
  };
}

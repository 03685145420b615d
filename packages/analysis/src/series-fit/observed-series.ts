import type { FoodWeb } from '@foodweb/core';
import { type Values, plainValues } from '../compare/figure-data.ts';
import type { Survey } from './surveys.ts';

/** One series as a result holds it, with a value for each year from the start. */
export interface ObservedSeries {
  readonly name: string;
  readonly species: string;
  readonly kind: 'biomass' | 'index';
  readonly unit?: string;
  readonly values: Values;
  /** The log-sds that the file states. */
  readonly errors: Values;
}

export function observedSeriesOf(
  web: FoodWeb,
  { name, species, isIndex, unit, values, errors }: Survey,
): ObservedSeries {
  return {
    name,
    species: web.species[species].name,
    kind: isIndex ? 'index' : 'biomass',
    unit: unit ?? (isIndex ? undefined : web.biomassUnit),
    values: plainValues(values),
    errors: plainValues(errors),
  };
}

/** Logs with a shift added, back in the unit of their series. */
export function inSeriesUnit(logs: Float64Array, shift: number): number[] {
  return Array.from(logs, (log) => Math.exp(log + shift));
}

/** An assumption, if the web describes another year than the one that the models start in. */
export function startNotes({ firstYear }: FoodWeb, startYear: number): string[] {
  const described =
    firstYear === undefined || firstYear === startYear
      ? ''
      : `, although the web describes ${firstYear}`;
  return [
    `Every model starts from the web's state in ${startYear}${described}. An observation is set against the biomass at the start of its year.`,
  ];
}

import {
  type Conditions,
  type FoodWeb,
  type Schedule,
  forcingByRun,
  meanConditions,
} from '@foodweb/core';
import type { Draft } from './draft.ts';

export const FISHERY = 'Fishery';

/** The mean conditions of each year. The schedule's time 0 is the first. */
export function yearlyConditions(
  web: FoodWeb,
  years: readonly number[],
  schedule: Schedule | undefined,
): Conditions[] {
  const forcing = forcingByRun(web, { schedule })(0);
  return years.map((_, t) => meanConditions(forcing, t, t + 1));
}

/** Adds one species' import, export and fishing, as fluxes from and to the `outside`. */
export function addExchanges(
  draft: Draft,
  { name, position, outside }: { name: string; position: number; outside: string },
  conditions: readonly Conditions[],
  importRange: number,
): void {
  const amountOf = (trait: 'import' | 'export' | 'harvest' | 'catch'): string | undefined => {
    const values = conditions.map((year) => year[trait]?.[position] ?? 0);
    return values.some((value) => value > 0) ? draft.amount(`${name}_${trait}`, values) : undefined;
  };
  const leaving = { from: name, to: outside, trophic: false };

  const imported = amountOf('import');
  if (imported !== undefined) {
    const flux = draft.addFlux(`Import_${name}`, { from: outside, to: name, trophic: false });
    draft.addBand(flux, flux, imported, String(importRange));
  }
  const exported = amountOf('export');
  if (exported !== undefined) {
    const flux = draft.addFlux(`Export_${name}`, leaving);
    draft.addConstraint(`${flux}_stated`, `${flux} = ${exported}`);
  }
  // In any one year, only one of the two is above 0.
  const caught = amountOf('catch');
  const harvest = amountOf('harvest');
  const fishing = [caught, harvest && `${harvest} * ${name}`].filter((part) => part !== undefined);
  if (fishing.length > 0) {
    const flux = draft.addFlux(`Catch_${name}`, { ...leaving, tags: [FISHERY] });
    draft.addConstraint(`${flux}_stated`, `${flux} = ${fishing.join(' + ')}`);
  }
}

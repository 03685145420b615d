// Traits of the prey and the predator that a list of links repeats in each row, such as con.mass.mean.g.
import { listOf } from '@foodweb/core';
import type { Account } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { kilogramsPer, splitAnyUnit } from '../table/biomass-units.ts';
import { keyOf } from '../table/headers.ts';
import { isMissingCode, looksNumeric, scaled } from '../table/numbers.ts';
import type { Table } from '../table/table.ts';
import { meantTrait } from '../table/vocabulary.ts';
import type { Fields } from './entry.ts';
import type { FeedingRows } from './link-ends.ts';

const OF_END = /^(?:(?<prey>prey|resource|res)|predator|consumer|con|pred)[\s._-]+(?<rest>.+)$/i;

/**
 * The body mass of each species, and the columns that gave it. If the rows disagree about a species, as
 * for individuals, the masses stay with the links.
 */
export function endTraits(
  table: Table,
  { rows, endColumns }: FeedingRows,
  account: Account,
  { warn }: ReadOptions,
): { columns: number[]; traits: Map<string, Fields> } {
  const columns = table.otherColumns(...endColumns).flatMap((column) => {
    const { prey, rest = '' } = OF_END.exec(table.titles[column])?.groups ?? {};
    const { title, unit } = splitAnyUnit(rest);
    const kilograms = kilogramsPer(unit);
    const isMass = keyOf(title) === 'mass' || meantTrait(title, 'species') === 'bodyMass';
    return isMass && kilograms !== undefined
      ? [{ column, isOfPrey: prey !== undefined, unit, kilograms }]
      : [];
  });
  const masses = new Map<string, number>();
  const varying = new Set<string>();
  for (const { row, preyColumn, predatorColumn } of rows) {
    for (const { column, isOfPrey, kilograms } of columns) {
      const value = looksNumeric(table.text(row, column)) ? table.number(row, column) : undefined;
      if (value === undefined || value === 0 || isMissingCode(value)) continue;
      const name = table.text(row, isOfPrey ? preyColumn : predatorColumn);
      const mass = scaled(value, kilograms);
      if (Math.abs((masses.get(name) ?? mass) / mass - 1) > 1e-6) varying.add(name);
      masses.set(name, mass);
    }
  }
  if (varying.size > 0)
    warn?.(
      `In ${table.name}, the body mass differs from row to row for ${listOf([...varying], 4)}. Such a species has no bodyMass, and the masses are kept with the links.`,
    );
  else
    for (const { column, isOfPrey, unit } of columns)
      account.readColumn(table, column, `bodyMass of the ${isOfPrey ? 'prey' : 'predator'}`, unit);
  return {
    columns: varying.size > 0 ? [] : columns.map(({ column }) => column),
    traits: new Map(
      [...masses]
        .filter(([name]) => !varying.has(name))
        .map(([name, bodyMass]) => [name, { bodyMass }]),
    ),
  };
}

import { type FoodWeb, InputError, refuseProblems } from '@foodweb/core';
import type { ReadOptions, SourceFile } from '../source.ts';
import { readSheet } from '../table/sheet.ts';
import { Table } from '../table/table.ts';
import { SPECIES_KEYS, SpeciesMatcher, TIME_KEYS } from './species-names.ts';

export interface ObservedValue {
  readonly year: number;
  readonly species: string;
  readonly biomass: number;
}

const VALUE_KEYS = ['biomass', 'value', 'index', 'abundance'];

/** Reads a year column with a column per species, or year, species and biomass columns. Blank cells are gaps. */
export function readObserved(
  file: SourceFile,
  web: FoodWeb,
  options: ReadOptions = {},
): ObservedValue[] {
  const table = Table.require(readSheet(file, options), [TIME_KEYS], options);
  const [yearColumn, speciesColumn] = [table.column(TIME_KEYS), table.column(SPECIES_KEYS)];
  const matcher = new SpeciesMatcher(web);
  const long = speciesColumn >= 0;
  let columns = table.otherColumns(yearColumn, speciesColumn);
  if (long && columns.length !== 1) columns = [table.column(VALUE_KEYS)];
  if (columns[0] < 0)
    throw new InputError(`${file.name} has a species column, and so needs one for "biomass".`);
  const titles = long ? [] : columns.map((column) => table.header[column]);
  refuseProblems(
    titles
      .filter((title) => matcher.find(title) === undefined)
      .map((title) => `${file.name}, column ${title}: ${matcher.problem(title)}`),
  );

  const seen = new Set<string>();
  const values = table.rows.flatMap((row) => {
    const year = table.number(row, yearColumn);
    const refuse = (column: number, problem: string): [] => (
      table.complain(row, column, problem),
      []
    );
    if (year === undefined || !Number.isInteger(year))
      return refuse(yearColumn, 'it needs a whole year.');
    if (!long && seen.size === seen.add(String(year)).size)
      return refuse(yearColumn, `the year ${year} is repeated.`);
    return columns.flatMap((column): ObservedValue[] => {
      const written = long ? table.text(row, speciesColumn) : table.header[column];
      const [species, biomass] = [matcher.find(written), table.number(row, column)];
      if (species === undefined) return refuse(speciesColumn, matcher.problem(written));
      if (biomass === undefined) return [];
      if (biomass < 0)
        return refuse(column, `the biomass of ${species} in ${year} is negative (${biomass}).`);
      if (seen.size === seen.add(`${year} ${species}`).size)
        return refuse(yearColumn, `the year ${year} is repeated for ${species}.`);
      return [{ year, species, biomass }];
    });
  });
  Table.refuseProblems(table);
  if (values.length === 0) throw new InputError(`${file.name} holds no observations.`);
  return values;
}

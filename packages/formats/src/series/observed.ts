import { type FoodWeb, InputError, type Observation, speciesNames } from '@foodweb/core';
import { refuseProblems } from '@foodweb/core/internal/validation';
import type { ReadOptions, SourceFile } from '../source.ts';
import { SPECIES_KEYS, TIME_KEYS } from '../table/vocabulary.ts';
import { mixedUnits } from '../table/mixed-units.ts';
import { NameMatcher } from '../table/names.ts';
import { openTable } from '../table/single-table.ts';
import { Table } from '../table/table.ts';
import { checkIndexUnits, checkUnits } from '../table/units.ts';

const VALUE_KEYS = ['biomass', 'value', 'index', 'abundance'];

/** Reads a year column with a column per species, or year, species and biomass columns. Blank cells are gaps. */
export function readObserved(
  file: SourceFile,
  web: FoodWeb,
  options: ReadOptions = {},
): Observation[] {
  const table = openTable(file, [TIME_KEYS], 'observed', options);
  const [yearColumn, speciesColumn] = [table.column(TIME_KEYS), table.column(SPECIES_KEYS)];
  const matcher = new NameMatcher(speciesNames(web));

  const long = speciesColumn >= 0;
  let columns = table.valueColumns(yearColumn, speciesColumn);
  if (long && columns.length !== 1) columns = [table.column(VALUE_KEYS)];
  if (columns[0] < 0)
    throw new InputError(`${file.name} has a species column, and so needs one for "biomass".`);
  checkUnits(table, yearColumn);
  for (const column of columns) checkIndexUnits(table, column);
  // Indices may each have their own unit.
  const mixed = mixedUnits(columns.map((column) => [table, column]));
  if (mixed !== undefined)
    options.warn?.(
      `${table.locate(table.headerRow, mixed.at[1])}: ${mixed.problem} Or use --relative.`,
    );
  const titles = long ? [] : columns.map((column) => table.header[column]);
  refuseProblems(
    titles
      .filter((title) => matcher.findHeader(title) === undefined)
      .map((title) => `${file.name}, column ${title}: ${matcher.problem(title)}`),
  );

  const headed = table.header.map((title) => matcher.findHeader(title));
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
    return columns.flatMap((column): Observation[] => {
      const written = long ? table.text(row, speciesColumn) : table.header[column];
      const [species, biomass] = [
        long ? matcher.find(written) : headed[column],
        table.number(row, column),
      ];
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

import {
  type Change,
  FORCED_TRAITS,
  type FoodWeb,
  type ForcedTrait,
  InputError,
  type Schedule,
  speciesNames,
} from '@foodweb/core';
import { didYouMean } from '@foodweb/core/internal/validation';
import type { ReadOptions, SourceFile } from '../source.ts';
import { keyOf, splitUnits } from '../table/headers.ts';
import { SPECIES_KEYS, TIME_KEYS } from '../table/vocabulary.ts';
import { NameMatcher } from '../table/names.ts';
import { isMissing } from '../table/numbers.ts';
import type { Row } from '../table/sheet.ts';
import { openTable } from '../table/single-table.ts';
import { Table } from '../table/table.ts';
import { checkUnits, isPerCent, unitProblem, unitsOf } from '../table/units.ts';

/** Times from this on are calendar years. */
const FIRST_CALENDAR_YEAR = 1000;
const UNIT_KEYS = ['unit', 'units'];
const TRAITS = FORCED_TRAITS.join('|');
const SPECIES_THEN_TRAIT = new RegExp(`^(?<species>.+?)[\\s:._-]{1,3}(?<trait>${TRAITS})$`, 'i');
const TRAIT_THEN_SPECIES = new RegExp(`^(?<trait>${TRAITS})[\\s:._-]+(?<species>.+)$`, 'i');

/** One column of values, and where the species and trait of each are written. */
interface ValueColumn {
  readonly column: number;
  species(row: Row): string;
  trait(row: Row): string;
}

/**
 * Reads forcing from a table with a time column, and either a species column (with a column per
 * trait, or trait and value columns) or columns such as "Sardine harvest". A blank cell changes nothing.
 */
export function readForcing(file: SourceFile, web: FoodWeb, options: ReadOptions = {}): Schedule {
  const table = openTable(file, [TIME_KEYS], 'forcing', options);
  const timeColumn = table.column(TIME_KEYS);
  const columns = valueColumns(table, timeColumn);
  const matcher = new NameMatcher(speciesNames(web));
  checkUnits(table, timeColumn);
  const unitColumn = table.column(UNIT_KEYS);
  const seen = new Set<string>();
  const changes = table.rows.flatMap((row) => {
    const time = table.number(row, timeColumn);
    if (isMissing(table.text(row, timeColumn)) || (time ?? 0) < 0)
      table.complain(row, timeColumn, 'it needs a time of 0 or more.');
    return columns.flatMap((source): Change[] => {
      const value = table.number(row, source.column);
      if (value === undefined || time === undefined) return [];
      const species = matcher.findHeader(source.species(row));
      const trait = forcedTrait(source.trait(row));
      const refuse = (problem: string): [] => (table.complain(row, source.column, problem), []);
      if (species === undefined) return refuse(matcher.problem(source.species(row)));
      if (trait === undefined)
        return refuse(
          `"${source.trait(row)}" cannot be forced.${didYouMean(source.trait(row), FORCED_TRAITS)}`,
        );
      for (const [at, column, units] of [
        [table.headerRow, source.column, unitsOf(table, source.column)],
        [row, unitColumn, table.text(row, unitColumn)],
      ] as const) {
        const problem =
          isPerCent(units) || table.header[column]?.includes('%')
            ? 'values must be amounts or rates per year, not percentages.'
            : unitProblem(units, trait);
        if (problem !== undefined) table.complain(at, column, problem);
      }
      if (value < 0) return refuse(`the ${trait} of ${species} must be 0 or more, not ${value}.`);
      if (seen.size === seen.add(`${time} ${trait} ${species}`).size)
        return refuse(`the ${trait} of ${species} is set twice at time ${time}.`);
      return [{ time, species, trait, value }];
    });
  });
  Table.refuseProblems(table);
  if (changes.length === 0) throw new InputError(`${file.name} sets no import, export or harvest.`);

  const start = changes.reduce((least, { time }) => Math.min(least, time), Infinity);
  if (start >= FIRST_CALENDAR_YEAR) {
    options.warn?.(
      `The times in ${file.name} were read as calendar years: the run starts in ${Math.floor(start)}, unless observations set its years.`,
    );
    const startYear = Math.floor(start);
    return {
      startYear,
      changes: changes.map((change) => ({ ...change, time: change.time - startYear })),
    };
  }
  if (start > 0)
    options.warn?.(
      `${file.name} starts at time ${start}. The run starts at 0, with the web's own values until then.`,
    );
  return { changes };
}

function forcedTrait(text: string): ForcedTrait | undefined {
  return FORCED_TRAITS.find((trait) => trait === keyOf(text));
}

function valueColumns(table: Table, timeColumn: number): ValueColumn[] {
  const [speciesColumn, traitColumn, valueColumn] = [
    SPECIES_KEYS,
    ['trait', 'variable'],
    ['value'],
  ].map((keys) => table.column(keys));
  const species = (row: Row): string => table.text(row, speciesColumn);
  if (Math.min(speciesColumn, traitColumn, valueColumn) >= 0)
    return [{ column: valueColumn, species, trait: (row) => table.text(row, traitColumn) }];
  return table.valueColumns(timeColumn, speciesColumn, table.column(UNIT_KEYS)).map((column) => {
    const title = table.header[column];
    if (speciesColumn >= 0) return { column, species, trait: () => title };
    const parts = (SPECIES_THEN_TRAIT.exec(splitUnits(title)[0]) ?? TRAIT_THEN_SPECIES.exec(title))
      ?.groups;
    if (parts === undefined) {
      throw new InputError(
        `${table.name}: the column "${title}" must name a species and one of import, export or harvest, as in "${title} import".`,
      );
    }
    return { column, species: () => parts.species, trait: () => parts.trait };
  });
}

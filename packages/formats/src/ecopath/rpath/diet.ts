import { InputError, counted } from '@foodweb/core';
import { type Account, rowPlace } from '../../account.ts';
import type { ReadOptions } from '../../source.ts';
import { keyOf } from '../../table/headers.ts';
import { NameMatcher } from '../../table/names.ts';
import { isMissing, looksNumeric } from '../../table/numbers.ts';
import { DEEPEST_HEADER, type Sheet } from '../../table/sheet.ts';
import { Table } from '../../table/table.ts';
import { SUM_LABEL } from '../../table/vocabulary.ts';
import { atMostOne, convertPercentDiets, share } from '../cells.ts';
import { numberColumn } from '../group-numbers.ts';
import type { Diet, GroupKind } from '../model.ts';

export interface DietTable {
  readonly table: Table;
  readonly nameColumn: number;
}

/** The diet file lists the groups down one column, and has a column for each predator. */
export function findDiet(
  sheets: readonly Sheet[],
  model: Table,
  names: readonly string[],
  options: ReadOptions,
): DietTable {
  const matcher = new NameMatcher(names);
  const isPrey = (cell: string): boolean =>
    matcher.find(cell) !== undefined || keyOf(cell) === 'import';
  const candidates = sheets.flatMap((sheet) =>
    sheet.name === model.name ? [] : (asDiet(sheet, isPrey, options) ?? []),
  );
  const marked = candidates.filter(
    ({ table, nameColumn }) =>
      table.label.includes('diet') ||
      table.rows.some((row) => keyOf(table.text(row, nameColumn)) === 'import'),
  );
  const best = marked.length > 0 ? marked : candidates;
  if (
    atMostOne(
      best.map(({ table }) => table),
      'diet file',
    ) !== undefined
  )
    return best[0];
  throw new InputError(
    `${model.name} is an Rpath model, and needs its diet file, with a row for each prey. Put both in one folder, and give that folder.`,
  );
}

function asDiet(
  sheet: Sheet,
  isPrey: (cell: string) => boolean,
  options: ReadOptions,
): DietTable | undefined {
  const top = sheet.rows.slice(0, DEEPEST_HEADER).map(({ cells }) => cells);
  const textsOf = (cells: readonly string[]): string[] =>
    cells.filter((cell) => !isMissing(cell) && !looksNumeric(cell));
  // A group may have a number for its name.
  const labelOf = (cells: readonly string[]): string =>
    textsOf(cells).at(0) ?? cells.find(isPrey) ?? '';
  const known = top.findIndex(
    (cells, k) => k > 0 && isPrey(labelOf(cells)) && textsOf(cells).filter(isPrey).length <= 1,
  );
  if (known < 0) return undefined;
  // The rows above may be prey whose names are mistyped. A header has several texts, or no row above it.
  const isHeader = (cells: readonly string[]): boolean =>
    textsOf(cells).length > 1 || cells.filter((cell) => /^(?:[2-9]|\d\d+)$/.test(cell)).length > 1;
  const header = Math.max(0, top.slice(0, known).findLastIndex(isHeader));
  const table = new Table(sheet, header, options);
  const nameColumn = top[known].indexOf(labelOf(top[known]));
  return table.keys.includes('stgroupnum') ? undefined : { table, nameColumn };
}

export function readDiets(
  { table, nameColumn }: DietTable,
  names: readonly string[],
  kinds: readonly GroupKind[],
  account: Account,
  options: ReadOptions,
): Diet[] {
  const isSum = (title: string): boolean => SUM_LABEL.test(title) && !names.includes(title);
  const numbers = numberColumn(table, nameColumn);
  const columns = table
    .valueColumns(nameColumn, numbers)
    .filter((column) => !isSum(table.titles[column]));
  account.readColumn(table, numbers, 'the numbers of the rows');
  const predators = predatorsOf(table, columns, names, kinds);
  account.readColumn(table, nameColumn, 'the prey');

  convertPercentDiets(table, nameColumn, columns, options);
  const diets = names.map(() => ({ diet: new Map<number, number>(), importedDiet: 0 }));
  const matcher = new NameMatcher(names);
  const positions = new Map<string | undefined, number>(names.map((name, g) => [name, g]));
  const seen = new Set<number | undefined>();
  for (const row of table.rows) {
    const text = table.text(row, nameColumn);
    const prey = positions.get(matcher.find(text));
    if (prey === undefined && keyOf(text) !== 'import') {
      if (SUM_LABEL.test(text)) account.passOver(rowPlace(table.name, row, text), 'a sum');
      else table.complain(row, nameColumn, matcher.problem(text));
      continue;
    }
    if (seen.has(prey)) table.complain(row, nameColumn, 'this prey is repeated.');
    seen.add(prey);
    if (prey === undefined) account.read(rowPlace(table.name, row, text), 'imported diet');
    columns.forEach((column, k) => {
      const part = share(table, row, column) ?? 0;
      if (prey === undefined) diets[predators[k]].importedDiet = part;
      else if (part > 0) diets[predators[k]].diet.set(prey, part);
    });
  }
  account.table(table, "Rpath's diet, with a column for each predator", columns);
  return diets;
}

/** The group of each column: by name if every header is a group's, and otherwise by position. */
function predatorsOf(
  table: Table,
  columns: readonly number[],
  names: readonly string[],
  kinds: readonly GroupKind[],
): number[] {
  const matcher = new NameMatcher(names);
  const named = columns.map((column) => matcher.findHeader(table.titles[column]));
  const byName = named.map((name) => (name === undefined ? -1 : names.indexOf(name)));
  if (!byName.includes(-1) && new Set(byName).size === columns.length) return byName;

  const ofKind = (...wanted: GroupKind[]): number[] =>
    [...kinds.keys()].filter((g) => wanted.includes(kinds[g]));
  const living = ofKind('consumer', 'producer');
  const predators = [living, ofKind('consumer'), [...kinds.keys()]].find(
    ({ length }) => length === columns.length,
  );
  if (predators === undefined)
    throw new InputError(
      `${table.name} has ${counted(columns.length, 'predator column')}, but the model has ${counted(living.length, 'living group')}.`,
    );
  columns.forEach((column, k) => {
    if (named[k] !== undefined && named[k] !== names[predators[k]])
      table.complain(table.headerRow, column, `the model's order has ${names[predators[k]]} here.`);
  });
  return predators;
}

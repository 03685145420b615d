import { InputError, counted } from '@foodweb/core';
import { type Account, rowPlace } from '../../account.ts';
import type { ReadOptions } from '../../source.ts';
import { keyOf } from '../../table/headers.ts';
import { NameMatcher } from '../../table/names.ts';
import { isMissing } from '../../table/numbers.ts';
import { DEEPEST_HEADER, type Sheet } from '../../table/sheet.ts';
import { Table, looksNumeric } from '../../table/table.ts';
import { SUM_LABEL, atMostOne, share } from '../cells.ts';
import type { Diet, GroupKind } from '../model.ts';

/** The diet file lists the groups down its first column, and has a column for each predator. */
export function findDiet(
  sheets: readonly Sheet[],
  model: Table,
  names: readonly string[],
  options: ReadOptions,
): Table {
  const matcher = new NameMatcher(names);
  const isPreyRow = (cells: readonly string[]): boolean => {
    const label = labelOf(cells);
    const next = cells[cells.indexOf(label) + 1] ?? '';
    const isPrey = matcher.find(label) !== undefined || keyOf(label) === 'import';
    return isPrey && (isMissing(next) || looksNumeric(next));
  };
  const candidates = sheets.flatMap((sheet) => {
    const first = sheet.rows
      .slice(0, DEEPEST_HEADER)
      .findIndex(({ cells }, k) => k > 0 && isPreyRow(cells));
    return sheet.name === model.name || first < 1 ? [] : [new Table(sheet, first - 1, options)];
  });
  const marked = candidates.filter(
    ({ rows, label }) =>
      label.includes('diet') || rows.some(({ cells }) => keyOf(labelOf(cells)) === 'import'),
  );
  const diet = atMostOne(marked.length > 0 ? marked : candidates, 'diet file');
  if (diet !== undefined) return diet;
  throw new InputError(
    `${model.name} is an Rpath model, and needs its diet file, whose first column lists the groups. Put both in one folder, and give that folder.`,
  );
}

/** A row's first cell, or its second after the row number that R's write.csv adds. */
function labelOf(cells: readonly string[]): string {
  const labels = cells.slice(0, 2);
  return labels.find((cell) => !/^\d*$/.test(cell) && cell !== 'NA') ?? labels[0];
}

export function readDiets(
  table: Table,
  names: readonly string[],
  kinds: readonly GroupKind[],
  account: Account,
): Diet[] {
  const [{ cells: firstCells }] = table.rows;
  const nameColumn = firstCells.indexOf(labelOf(firstCells));
  const columns = table
    .valueColumns()
    .filter(
      (column) =>
        column > nameColumn &&
        !(SUM_LABEL.test(table.titles[column]) && !names.includes(table.titles[column])),
    );
  const predators = predatorsOf(table, columns, names, kinds);
  account.readColumn(table, nameColumn, 'the prey');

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

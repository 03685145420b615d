import { InputError, counted } from '@foodweb/core';
import type { ReadOptions } from '../source.ts';
import { keyOf } from '../table/headers.ts';
import { NameMatcher } from '../table/names.ts';
import { DEEPEST_HEADER, type Row, type Sheet } from '../table/sheet.ts';
import { Table } from '../table/table.ts';
import { atMostOne, catchOf, fateOf, refuseManyGroups, share } from './cells.ts';
import { type Fleet, fishingOf } from './fleets.ts';
import type { EcopathGroup, EcopathModel, GroupKind } from './model.ts';

const MODEL_COLUMNS = [['group'], ['type'], ['biomass'], ['pb'], ['qb'], ['ee']];
const KINDS: readonly GroupKind[] = ['consumer', 'producer', 'detritus'];
const FLEET = 3;

type Diet = Pick<EcopathGroup, 'diet' | 'importedDiet'>;

/** Reads Rpath's model and diet files, or gives undefined if there is no model file among the sheets. */
export function readRpath(
  sheets: readonly Sheet[],
  options: ReadOptions,
): EcopathModel | undefined {
  const model = atMostOne(
    sheets.flatMap((sheet) => Table.find(sheet, MODEL_COLUMNS, options) ?? []),
    'Rpath model',
  );
  if (model === undefined) return undefined;
  const column = (key: string): number => model.column([key]);
  const types = new Map(model.rows.map((row) => [row, model.number(row, column('type')) ?? NaN]));
  for (const [row, type] of types) {
    if (![0, 1, 2, FLEET].includes(type))
      model.complain(
        row,
        column('type'),
        'it must be 0 (consumer), 1 (producer), 2 (detritus) or 3 (fleet).',
      );
  }
  Table.refuseProblems(model);
  const fleets = model.rows.filter((row) => types.get(row) === FLEET);
  const rows = model.rows.filter((row) => types.get(row) !== FLEET);
  refuseManyGroups(model, rows.length);
  const names = rows.map((row) => model.text(row, column('group')));
  const kinds = rows.map((row) => KINDS[types.get(row) ?? 0]);

  // Headers need not equal the groups' names, so these columns are matched by position.
  const pools = [...kinds.keys()].filter((g) => kinds[g] === 'detritus');
  const later = model.valueColumns().filter((k) => k > column('detinput'));
  if (column('detinput') < 0 || later.length !== pools.length + 2 * fleets.length)
    throw new InputError(
      `${model.name} needs a DetInput column, and after it ${counted(pools.length + 2 * fleets.length, 'column')}: a fate for each detritus group, then landings and then discards for each fleet.`,
    );
  const fateColumns = new Map(pools.map((pool, k) => [pool, later[k]]));
  const catches = (k: number): number[] =>
    rows.map((row, g) => catchOf(model, row, later[pools.length + k], names[g]));
  const fishing = fleets.map((fleet, k): Fleet => ({
    landings: catches(k),
    discards: catches(fleets.length + k),
    fate: fateOf(model, fleet, fateColumns),
  }));

  const dietTable = findDiet(sheets, model, names, options);
  const diets = readDiets(dietTable, names, kinds);
  const groups = rows.map((row, g): EcopathGroup => ({
    name: names[g],
    place: model.locate(row),
    kind: kinds[g],
    biomass: model.amount(row, column('biomass')),
    production: model.amount(row, column('pb')),
    consumption: model.amount(row, column('qb')),
    efficiency: model.amount(row, column('ee')),
    conversion: model.amount(row, column('prodcons')),
    unassimilated: share(model, row, column('unassim')),
    ...fishingOf(fishing, g),
    accumulation: model.number(row, column('bioacc')) ?? 0,
    accumulationRate: 0,
    detritusInput: model.amount(row, column('detinput')) ?? 0,
    fate: fateOf(model, row, fateColumns),
    ...diets[g],
  }));
  Table.refuseProblems(model, dietTable);
  for (const { name } of sheets) {
    if (name !== model.name && name !== dietTable.name)
      options.warn?.(`${name} is neither Rpath's model file nor its diet file, and was not used.`);
  }
  return { source: 'An Ecopath model, from Rpath files.', groups, assumptions: [] };
}

/** The diet file lists the groups down its first column, and has a column for each predator. */
function findDiet(
  sheets: readonly Sheet[],
  model: Table,
  names: readonly string[],
  options: ReadOptions,
): Table {
  const matcher = new NameMatcher(names);
  const candidates = sheets.flatMap((sheet) => {
    const first = sheet.rows
      .slice(0, DEEPEST_HEADER)
      .findIndex(({ cells }) =>
        cells
          .slice(0, 2)
          .some((cell) => matcher.find(cell) === names[0] && cell === labelOf(cells)),
      );
    return sheet.name === model.name || first < 1 ? [] : [new Table(sheet, first - 1, options)];
  });
  const marked = candidates.filter(
    ({ rows, label }) =>
      label.includes('diet') || rows.some(({ cells }) => keyOf(labelOf(cells)) === 'import'),
  );
  const diet = atMostOne(marked.length > 0 ? marked : candidates, 'diet file');
  if (diet !== undefined) return diet;
  throw new InputError(
    `${model.name} is an Rpath model, and needs its diet file, whose first row below the header is "${names[0]}". Put both in one folder, and give that folder.`,
  );
}

/** A row's first cell, or its second after the row number that R's write.csv adds. */
function labelOf(cells: readonly string[]): string {
  const labels = cells.slice(0, 2);
  return labels.find((cell) => !/^\d*$/.test(cell) && cell !== 'NA') ?? labels[0];
}

function readDiets(table: Table, names: readonly string[], kinds: readonly GroupKind[]): Diet[] {
  const [{ cells: firstCells }] = table.rows;
  const nameColumn = firstCells.indexOf(labelOf(firstCells));
  const columns = table.valueColumns().filter((column) => column > nameColumn);
  const ofKind = (...wanted: GroupKind[]): number[] =>
    [...kinds.keys()].filter((g) => wanted.includes(kinds[g]));
  const living = ofKind('consumer', 'producer');
  const predators = [living, ofKind('consumer'), ofKind(...KINDS)].find(
    ({ length }) => length === columns.length,
  );
  if (predators === undefined)
    throw new InputError(
      `${table.name} has ${counted(columns.length, 'predator column')}, but the model has ${counted(living.length, 'living group')}.`,
    );
  const matcher = new NameMatcher(names);
  columns.forEach((column, k) => {
    const named = matcher.findHeader(table.header[column]);
    if (named !== undefined && named !== names[predators[k]])
      table.complain(table.headerRow, column, `the model's order has ${names[predators[k]]} here.`);
  });

  const diets = names.map(() => ({ diet: new Map<number, number>(), importedDiet: 0 }));
  const positions = new Map(names.map((name, g) => [name, g]));
  const seen = new Set<number | undefined>();
  const readRow = (row: Row, prey: number | undefined): void => {
    if (seen.size === seen.add(prey).size)
      table.complain(row, nameColumn, 'this prey is repeated.');
    columns.forEach((column, k) => {
      const part = share(table, row, column) ?? 0;
      if (prey === undefined) diets[predators[k]].importedDiet = part;
      else if (part > 0) diets[predators[k]].diet.set(prey, part);
    });
  };
  for (const row of table.rows) {
    const text = table.text(row, nameColumn);
    const name = matcher.find(text);
    if (name !== undefined) readRow(row, positions.get(name));
    else if (keyOf(text) === 'import') readRow(row, undefined);
    else table.complain(row, nameColumn, matcher.problem(text));
  }
  return diets;
}

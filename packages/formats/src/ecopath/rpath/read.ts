import { InputError } from '@foodweb/core';
import { type Account, rowPlace } from '../../account.ts';
import type { ReadOptions } from '../../source.ts';
import type { Row, Sheet } from '../../table/sheet.ts';
import { Table, headerPosition } from '../../table/table.ts';
import { SUM_LABEL } from '../../table/vocabulary.ts';
import { NO_ACCUMULATION } from '../accumulation.ts';
import { atMostOne, catchOf, fateOf, refuseManyGroups, checkAllUnits } from '../cells.ts';
import { GROUP_KEYS, TermReader, keysOf } from '../columns.ts';
import { type Fleet, fishingOf } from '../fleets.ts';
import { numberColumn, withNumbersHeaded } from '../group-numbers.ts';
import { kindOfType } from '../mixotrophs.ts';
import type { EcopathGroup, EcopathModel } from '../model.ts';
import { withStanzas } from '../stanzas.ts';
import { findDiet, readDiets } from './diet.ts';
import { laterColumns } from './later-columns.ts';
import { readStanzas } from './stanzas.ts';

const AS_RPATH_WRITES = [['group'], ['type'], ['biomass'], ['pb'], ['qb'], ['ee']];
const TERMS = ['biomass', 'production', 'consumption', 'efficiency', 'detritusInput'] as const;
/** With other headers, only the column of detritus input tells Rpath's model from other tables. */
const IN_OTHER_WORDS = [GROUP_KEYS, ['type'], ...TERMS.map(keysOf)];
const OPTIONAL_TERMS = ['conversion', 'accumulation', 'unassimilated'] as const;
const FLEET = 3;

export function hasRpathModel(sheets: readonly Sheet[], options: ReadOptions): boolean {
  return sheets.some((sheet) =>
    [AS_RPATH_WRITES, IN_OTHER_WORDS].some(
      (columns) => headerPosition(sheet, columns, options) >= 0,
    ),
  );
}

/** Reads Rpath's model and diet files, and its stanza files if there are any. */
export function readRpath(
  given: readonly Sheet[],
  account: Account,
  options: ReadOptions,
): EcopathModel {
  const sheets = given.map((sheet) => withNumbersHeaded(sheet, GROUP_KEYS, options));
  const model = atMostOne(
    sheets.flatMap(
      (sheet) =>
        Table.find(sheet, AS_RPATH_WRITES, options) ??
        Table.find(sheet, IN_OTHER_WORDS, options) ??
        [],
    ),
    'Rpath model',
  );
  if (model === undefined) throw new InputError("There is no table of Rpath's model.");
  const nameColumn = model.column(GROUP_KEYS);
  const typeColumn = model.column(['type']);
  account.readColumn(model, nameColumn, 'the names of groups and fleets');
  account.readColumn(model, typeColumn, 'their types');
  const numbers = numberColumn(model, nameColumn);
  account.readColumn(model, numbers, 'the numbers of the rows');
  const { members, fleetRows } = sortByType(model, nameColumn, typeColumn, account);
  refuseManyGroups(model.name, members.length);
  const nameOf = (row: Row): string => model.text(row, nameColumn);
  const names = members.map(({ row }) => nameOf(row));
  const kinds = members.map(({ kind }) => kind);

  const terms = new TermReader(model, account);
  const termColumns = [...TERMS, ...OPTIONAL_TERMS].map((term) => terms.column(term));
  checkAllUnits(model, termColumns);
  const pools = [...kinds.keys()].filter((g) => kinds[g] === 'detritus');
  const later = laterColumns(
    model,
    [nameColumn, typeColumn, ...termColumns, numbers],
    {
      pools: pools.map((g) => names[g]),
      fleets: fleetRows.map(nameOf),
    },
    terms.biomassUnit,
    account,
  );
  const fateColumns = new Map(pools.map((pool, k) => [pool, later.fates[k]]));
  const catches = (column: number): number[] =>
    members.map(({ row }, g) => catchOf(model, row, column, names[g]));
  const fleets = fleetRows.map((row, k): Fleet => ({
    landings: catches(later.landings[k]),
    discards: catches(later.discards[k]),
    fate: fateOf(model, row, fateColumns),
  }));
  account.table(model, "Rpath's model");

  const diet = findDiet(sheets, model, names, options);
  const diets = readDiets(diet, names, kinds, account, options);
  const groups = members.map(({ row, ...kind }, g): EcopathGroup => ({
    name: names[g],
    place: model.locate(row),
    ...kind,
    biomass: terms.amount(row, 'biomass'),
    production: terms.amount(row, 'production'),
    consumption: terms.amount(row, 'consumption'),
    efficiency: terms.amount(row, 'efficiency'),
    conversion: terms.amount(row, 'conversion'),
    unassimilated: terms.share(row, 'unassimilated'),
    ...fishingOf(fleets, g),
    ...NO_ACCUMULATION,
    accumulation: terms.number(row, 'accumulation') ?? 0,
    detritusInput: terms.amount(row, 'detritusInput') ?? 0,
    fate: fateOf(model, row, fateColumns),
    ...diets[g],
  }));
  Table.refuseProblems(model, diet.table);
  const stanzas = readStanzas(sheets, names, account, options);
  account.leaveOutRest(
    sheets.map(({ name }) => name),
    "not one of Rpath's model, diet and stanza files",
  );
  return withStanzas(
    {
      source: 'An Ecopath model, from Rpath files.',
      biomassUnit: terms.biomassUnit,
      groups,
      assumptions: [],
    },
    stanzas,
  );
}

type Member = Pick<EcopathGroup, 'kind' | 'photosynthesis'> & { readonly row: Row };

function sortByType(
  model: Table,
  nameColumn: number,
  column: number,
  account: Account,
): { members: Member[]; fleetRows: Row[] } {
  const members: Member[] = [];
  const fleetRows: Row[] = [];
  for (const row of model.rows) {
    const name = model.text(row, nameColumn);
    // A fleet may be called "Total".
    if (SUM_LABEL.test(name) && model.parse(model.text(row, column)) !== FLEET) {
      account.leaveOut(rowPlace(model.name, row, name), 'a sum, and no group');
      continue;
    }
    const type = model.number(row, column) ?? NaN;
    const kind = kindOfType(type);
    if (type === FLEET) fleetRows.push(row);
    else if (kind !== undefined) members.push({ row, ...kind });
    else
      model.complain(
        row,
        column,
        'it must be 0 (consumer), 1 (producer), between these (mixotroph), 2 (detritus) or 3 (fleet).',
      );
  }
  Table.refuseProblems(model);
  return { members, fleetRows };
}

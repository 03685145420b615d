import { listOf } from '@foodweb/core';
import { type Account, columnPlace, rowPlace } from '../../account.ts';
import type { ReadOptions } from '../../source.ts';
import { keyOf } from '../../table/headers.ts';
import type { Row, Sheet } from '../../table/sheet.ts';
import { Table } from '../../table/table.ts';
import { type Accumulation, NO_ACCUMULATION, accumulationOf } from '../accumulation.ts';
import { checkAllUnits, convertPercentDiets, fateOf, refuseManyGroups, share } from '../cells.ts';
import { TermReader } from '../columns.ts';
import { fishingOf } from '../fleets.ts';
import { withNumbersHeaded } from '../group-numbers.ts';
import type { Diet, EcopathGroup, EcopathModel, GroupKind } from '../model.ts';
import { ageStructureNote } from '../stanzas.ts';
import { NAME_KEYS, findGrids, tablesOf } from './find.ts';
import { FishingGrids } from './fishing.ts';
import { GroupIndex } from './group-index.ts';

type Basics = Pick<
  EcopathGroup,
  'biomass' | 'production' | 'consumption' | 'efficiency' | 'conversion' | 'unassimilated'
>;

/** Reads the grids that EwE exports, or tables that were typed like them. */
export function readGrids(
  sheets: readonly Sheet[],
  account: Account,
  options: ReadOptions,
): EcopathModel {
  const grids = findGrids(
    sheets.map((sheet) => withNumbersHeaded(sheet, NAME_KEYS, options)),
    account,
    options,
  );
  const { basic, otherProduction, detritusFate } = grids;
  const index = new GroupIndex(basic, account);
  refuseManyGroups(basic.name, index.rows.length);
  for (const table of tablesOf(grids)) checkAllUnits(table, table.valueColumns());
  const terms = new TermReader(basic, account);
  const diets = readDiets(grids.diet, index, account, options);
  const fishing = new FishingGrids(grids, index, terms, account, options);
  const fleets = fishing.fleets();
  const stated =
    otherProduction === undefined
      ? new Map<number, Accumulation>()
      : readOtherProduction(otherProduction, index, terms.biomassUnit, account);
  const fates = detritusFate && readFates(detritusFate, index, account);

  const groups = index.rows.map((row, g): EcopathGroup => {
    const basics = readBasics(terms, row);
    const kind = kindOf(basic, basics, diets[g], fates?.pools.has(g));
    const inBasic = accumulationOf((term) => terms.number(row, term));
    return {
      name: index.names[g],
      place: basic.locate(row),
      kind,
      ...basics,
      ...diets[g],
      // A pool's accumulation in the estimates is a result of its balance, not an input.
      ...(stated.get(g) ?? (kind === 'detritus' ? NO_ACCUMULATION : inBasic)),
      ...fishingOf(fleets, g),
      detritusInput: terms.amount(row, 'detritusInput') ?? 0,
      fate: fates && (fates.ofGroup.get(g) ?? new Map()),
    };
  });
  const level = basic.column(['trophiclevel', 'tl']);
  if (level >= 0) account.passOver(columnPlace(basic, level), 'follows from the diets');
  account.table(basic, "EwE's basic grid");
  Table.refuseProblems(...tablesOf(grids));
  account.leaveOutRest(
    sheets.map(({ name }) => name),
    'not an input grid of EwE',
  );
  return {
    source: 'An Ecopath model, from EwE grids.',
    biomassUnit: terms.biomassUnit,
    groups,
    assumptions: [
      describeKinds(groups),
      ...fishing.assumptions,
      ...(index.stanzaTitles.length > 0 ? [ageStructureNote(index.stanzaTitles)] : []),
    ],
  };
}

/** `isPool` is undefined without a grid of detritus fate. */
function kindOf(
  basic: Table,
  basics: Basics,
  { diet, importedDiet }: Diet,
  isPool: boolean | undefined,
): GroupKind {
  if (diet.size > 0 || importedDiet > 0 || (basics.consumption ?? 0) > 0) return 'consumer';
  // A producer may lack P/B if it has EE. The estimates give every group an EE, and every producer a P/B.
  const isEstimates = basic.keys.includes('trophiclevel') || basic.keys.includes('tl');
  const isLeftToSolve = basics.efficiency !== undefined && !isEstimates;
  return basics.production === undefined && (isPool ?? !isLeftToSolve) ? 'detritus' : 'producer';
}

function readBasics(terms: TermReader, row: Row): Basics {
  const mortality = terms.amount(row, 'mortality');
  const unused = terms.share(row, 'otherMortality');
  return {
    biomass: terms.biomass(row),
    production: terms.amount(row, 'production') ?? mortality,
    consumption: terms.amount(row, 'consumption'),
    efficiency: terms.amount(row, 'efficiency') ?? (unused === undefined ? undefined : 1 - unused),
    conversion: terms.amount(row, 'conversion'),
    unassimilated: terms.share(row, 'unassimilated'),
  };
}

function readDiets(
  table: Table,
  index: GroupIndex,
  account: Account,
  options: ReadOptions,
): Diet[] {
  const diets = index.rows.map(() => ({ diet: new Map<number, number>(), importedDiet: 0 }));
  const nameColumn = table.column(NAME_KEYS);
  const imported = table.rows.find((row) => keyOf(table.text(row, nameColumn)) === 'import');
  if (imported !== undefined)
    account.read(rowPlace(table.name, imported, table.text(imported, nameColumn)), 'imported diet');
  const rows = index.rowsOf(table);
  const columns = index.columnsOf(table);
  convertPercentDiets(table, nameColumn, [...columns.values()], options);
  for (const [predator, column] of columns) {
    for (const [prey, row] of rows) {
      const part = share(table, row, column) ?? 0;
      if (part > 0) diets[predator].diet.set(prey, part);
    }
    if (imported !== undefined) diets[predator].importedDiet = share(table, imported, column) ?? 0;
  }
  account.table(table, 'a diet grid, with a column for each predator', columns.values());
  return diets;
}

function readOtherProduction(
  table: Table,
  index: GroupIndex,
  biomassUnit: string | undefined,
  account: Account,
): Map<number, Accumulation> {
  const terms = new TermReader(table, account, biomassUnit);
  const stated = new Map<number, Accumulation>();
  for (const [g, row] of index.rowsOf(table))
    stated.set(
      g,
      accumulationOf((term) => terms.number(row, term)),
    );
  account.table(table, 'a grid of accumulation and migration');
  return stated;
}

function readFates(
  table: Table,
  index: GroupIndex,
  account: Account,
): { pools: Map<number, number>; ofGroup: Map<number, Map<number, number>> } {
  const pools = index.columnsOf(table);
  const ofGroup = new Map(
    [...index.rowsOf(table)].map(([g, row]) => [g, fateOf(table, row, pools)]),
  );
  account.table(table, 'a grid of detritus fate, with a column for each pool', pools.values());
  return { pools, ofGroup };
}

function describeKinds(groups: readonly EcopathGroup[]): string {
  const named = (kind: GroupKind): string =>
    listOf(
      groups.filter((group) => group.kind === kind).map(({ name }) => name),
      Infinity,
    ) || 'none';
  return `EwE's grids give no types. Of the groups without a diet, these were taken as producers: ${named('producer')}; and these, which have no P/B, as detritus: ${named('detritus')}.`;
}

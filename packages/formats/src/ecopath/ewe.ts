import { listOf } from '@foodweb/core';
import type { ReadOptions } from '../source.ts';
import { keyOf } from '../table/headers.ts';
import { type PlacedColumn, refuseMixedUnits } from '../table/mixed-units.ts';
import { NameMatcher } from '../table/names.ts';
import type { Row, Sheet } from '../table/sheet.ts';
import { Table } from '../table/table.ts';
import { checkUnits } from '../table/units.ts';
import { catchOf, fateOf, refuseManyGroups, share } from './cells.ts';
import {
  EE_KEYS,
  type Grids,
  NAME_KEYS,
  PRODUCTION_KEYS,
  findGrids,
  tablesOf,
} from './ewe-grids.ts';
import { GroupIndex } from './ewe-index.ts';
import { type Fleet, fishingOf } from './fleets.ts';
import type { EcopathGroup, EcopathModel } from './model.ts';

type Diet = { diet: Map<number, number>; importedDiet: number };
type Basics = Pick<
  EcopathGroup,
  'biomass' | 'production' | 'consumption' | 'efficiency' | 'conversion' | 'unassimilated'
>;

/** Reads EwE's exported grids, or gives undefined if they are not among the sheets. */
export function readEwe(sheets: readonly Sheet[], options: ReadOptions): EcopathModel | undefined {
  const grids = findGrids(sheets, options);
  if (grids === undefined) return undefined;
  const { basic, catches, otherProduction, detritusFate } = grids;
  const index = new GroupIndex(basic);
  refuseManyGroups(basic, index.rows.length);
  for (const table of tablesOf(grids))
    for (const column of table.valueColumns()) checkUnits(table, column);
  refuseMixedUnits(
    [basic, ...catches].flatMap((table) =>
      table.valueColumns().map((column): PlacedColumn => [table, column]),
    ),
  );
  const diets = readDiets(grids.diet, index);
  const fleets = readFleets(grids, index, options);
  const [others, fates] = [otherProduction, detritusFate].map(
    (table) => table && index.rowsOf(table),
  );
  const pools = detritusFate && index.columnsOf(detritusFate);

  const groups = index.rows.map((row, g): EcopathGroup => {
    const basics = readBasics(basic, row);
    const eats = diets[g].diet.size > 0 || diets[g].importedDiet > 0;
    const isDead =
      basics.production === undefined && (pools?.has(g) ?? !isLeftToSolve(basic, basics));
    const kind =
      eats || (basics.consumption ?? 0) > 0 ? 'consumer' : isDead ? 'detritus' : 'producer';
    const [fateRow, otherRow] = [fates?.get(g), others?.get(g)];
    return {
      name: index.names[g],
      place: basic.locate(row),
      kind,
      ...basics,
      ...diets[g],
      // A pool's accumulation in the estimates is a result of its balance, not an input.
      ...(otherProduction && otherRow
        ? accumulationOf(otherProduction, otherRow)
        : accumulationOf(basic, kind === 'detritus' ? { ...row, cells: [], values: [] } : row)),
      ...fishingOf(fleets, g),
      detritusInput: basic.amount(row, basic.column(['detritusimport'])) ?? 0,
      fate: pools && detritusFate && (fateRow ? fateOf(detritusFate, fateRow, pools) : new Map()),
    };
  });
  Table.refuseProblems(...tablesOf(grids));
  return {
    source: 'An Ecopath model, from EwE grids.',
    groups,
    assumptions: describe(grids, groups),
  };
}

/** A producer may lack P/B if it has EE. The estimates give every group an EE, and every producer a P/B. */
function isLeftToSolve(basic: Table, { efficiency }: Basics): boolean {
  return efficiency !== undefined && !basic.keys.includes('trophiclevel');
}

function readBasics(table: Table, row: Row): Basics {
  const amount = (...keys: string[]): number | undefined => table.amount(row, table.column(keys));
  const part = (...keys: string[]): number | undefined => share(table, row, table.column(keys));
  const inHabitat = amount('biomassinhabitatarea');
  const unused = part('othermortality');
  return {
    biomass:
      inHabitat === undefined
        ? amount('biomass')
        : inHabitat * (part('habarea', 'habitatarea') ?? 1),
    production: amount(...PRODUCTION_KEYS) ?? amount('totalmortality', 'z'),
    consumption: amount('consumption/biomass', 'q/b'),
    efficiency: amount(...EE_KEYS) ?? (unused === undefined ? undefined : 1 - unused),
    conversion: amount('production/consumption', 'p/q'),
    unassimilated: part('unassimconsumption', 'unassimilatedconsumption', 'unassimil/consumption'),
  };
}

/** EwE shows both the amount and the rate of each term, once either is entered. */
function accumulationOf(
  table: Table,
  row: Row,
): Pick<EcopathGroup, 'accumulation' | 'accumulationRate'> {
  const value = (...keys: string[]): number => table.number(row, table.column(keys)) ?? 0;
  const stored = value('biomassaccumulation', 'biomaccumulation', 'biomacc');
  const emigration = value('emigration');
  const storedRate = value('barate', 'biomassaccumulationrate', 'biomaccrate', 'biomaccumrate');
  return {
    accumulation: stored + emigration - value('immigration'),
    accumulationRate:
      (stored === 0 ? storedRate : 0) +
      (emigration === 0 ? value('emigrationrate', 'emigrate') : 0),
  };
}

function fleetColumns(table: Table): number[] {
  const nameColumn = table.column(NAME_KEYS);
  return table.valueColumns(table.column(['total'])).filter((column) => column > nameColumn);
}

function readDiets(table: Table, index: GroupIndex): Diet[] {
  const diets = index.rows.map((): Diet => ({ diet: new Map(), importedDiet: 0 }));
  const nameColumn = table.column(NAME_KEYS);
  const imported = table.rows.find((row) => keyOf(table.text(row, nameColumn)) === 'import');
  const rows = index.rowsOf(table);
  for (const [predator, column] of index.columnsOf(table)) {
    for (const [prey, row] of rows) {
      const part = share(table, row, column) ?? 0;
      if (part > 0) diets[predator].diet.set(prey, part);
    }
    if (imported !== undefined) diets[predator].importedDiet = share(table, imported, column) ?? 0;
  }
  return diets;
}

function discardGrid({ catches }: Grids): Table | undefined {
  return catches.find(({ label }) => label.includes('discard'));
}

function readFleets(grids: Grids, index: GroupIndex, options: ReadOptions): Fleet[] {
  const none = index.rows.map(() => 0);
  return grids.catches.flatMap((table) => {
    const rows = index.rowsOf(table);
    // EwE lists every group, so the file may have been cut short.
    const absent = index.names.filter((_, g) => !rows.has(g));
    if (absent.length > 0)
      options.warn?.(
        `${table.name} has no row for ${listOf(absent, 3)}, so it adds no catch there.`,
      );
    return fleetColumns(table).map((column): Fleet => {
      const amounts = index.names.map((name, g) => {
        const row = rows.get(g);
        return row === undefined ? 0 : catchOf(table, row, column, name);
      });
      return table === discardGrid(grids)
        ? {
            landings: none,
            discards: amounts,
            fate: fleetFate(table, column, grids.discardFate, index),
          }
        : { landings: amounts, discards: none, fate: new Map() };
    });
  });
}

function fleetFate(
  discards: Table,
  column: number,
  fates: Table | undefined,
  index: GroupIndex,
): Map<number, number> {
  if (fates === undefined) return new Map();
  const nameColumn = fates.header.findIndex((title) => title !== '');
  const fleets = new NameMatcher(fates.rows.map((row) => fates.text(row, nameColumn)));
  const fleet = fleets.findHeader(discards.header[column]);
  const row = fates.rows.find((candidate) => fates.text(candidate, nameColumn) === fleet);
  if (row !== undefined) return fateOf(fates, row, index.columnsOf(fates, nameColumn));
  discards.complain(discards.headerRow, column, `${fates.name} has no row for this fleet.`);
  return new Map();
}

function describe(grids: Grids, groups: readonly EcopathGroup[]): string[] {
  const named = (kind: string): string =>
    listOf(
      groups.filter((group) => group.kind === kind).map(({ name }) => name),
      Infinity,
    ) || 'none';
  return [
    `EwE's grids give no types. Of the groups without a diet, these were taken as producers: ${named('producer')}; and these, which have no P/B, as detritus: ${named('detritus')}.`,
    grids.catches.length === 0 && 'There is no grid of landings or discards, so nothing is caught.',
    grids.catches.length === 1 &&
      'There is only one grid of catches, which was taken as the whole catch.',
    grids.detritusFate !== undefined &&
      discardGrid(grids) !== undefined &&
      grids.discardFate === undefined &&
      'There is no grid of discard fate, so discards leave the system.',
  ].filter((line) => line !== false);
}

import { listOf } from '@foodweb/core';
import { columnText } from '@foodweb/core/internal/validation';
import { type Account, columnPlace } from '../../account.ts';
import type { ReadOptions } from '../../source.ts';
import { splitUnits } from '../../table/headers.ts';
import { NameMatcher } from '../../table/names.ts';
import type { Table } from '../../table/table.ts';
import { convertAmounts, unitFactor, unitsOf } from '../../table/units.ts';
import { CATCH_KEYS } from '../../table/vocabulary.ts';
import { catchOf, fateOf, share } from '../cells.ts';
import type { TermReader } from '../columns.ts';
import type { Fleet } from '../fleets.ts';
import { numberColumn } from '../group-numbers.ts';
import { type Grids, NAME_KEYS, TOTAL_KEYS } from './find.ts';
import type { GroupIndex } from './group-index.ts';

/** Reads the grids of catches, of discard mortality and of discard fate. */
export class FishingGrids {
  readonly assumptions: string[] = [];
  private readonly grids: Grids;
  private readonly index: GroupIndex;
  private readonly terms: TermReader;
  private readonly account: Account;
  private readonly options: ReadOptions;

  constructor(
    grids: Grids,
    index: GroupIndex,
    terms: TermReader,
    account: Account,
    options: ReadOptions,
  ) {
    this.grids = grids;
    this.index = index;
    this.terms = terms;
    this.account = account;
    this.options = options;
  }

  /** A fleet's landings and its discards are two entries. */
  fleets(): Fleet[] {
    const { landings, discards } = this.grids;
    const none = this.index.names.map(() => 0);
    const count = landings.length + (discards === undefined ? 0 : 1);
    if (count === 1)
      this.assumptions.push(
        'There is only one grid of catches, which was taken as the whole catch.',
      );
    const landed =
      count === 0
        ? this.catchInBasicGrid()
        : landings.flatMap((table) => [...this.catchesOf(table, 'catches').values()]);
    return [
      ...landed.map((amounts) => ({
        landings: amounts,
        discards: none,
        fate: new Map<number, number>(),
      })),
      ...(discards === undefined
        ? []
        : this.deadDiscards(discards).map((fleet) => ({ landings: none, ...fleet }))),
    ];
  }

  /** A table that was typed from a paper often has the catch among its columns. */
  private catchInBasicGrid(): number[][] {
    const { basic } = this.grids;
    const whole = basic.column(CATCH_KEYS);
    const isLandings = whole < 0 || basic.keys[whole].startsWith('landing');
    const columns = [whole, isLandings ? basic.column(['discards', 'discard']) : -1].filter(
      (column) => column >= 0,
    );
    if (columns.length === 0 && this.terms.column('harvest') >= 0) return [this.catchFromHarvest()];
    if (columns.length === 0)
      this.assumptions.push('There is no grid of landings or discards, so nothing is caught.');
    return columns.map((column) => {
      convertAmounts(basic, column, this.terms.biomassUnit);
      this.account.readColumn(basic, column, 'catch');
      return this.index.rows.map((row, g) => catchOf(basic, row, column, this.index.names[g]));
    });
  }

  /** F × B. */
  private catchFromHarvest(): number[] {
    const { table } = this.terms;
    const column = this.terms.column('harvest');
    const factor = unitFactor(table, column, 'harvest', unitsOf(table, column));
    return this.index.rows.map((row) => {
      const harvest = this.terms.amount(row, 'harvest') ?? 0;
      const biomass = this.terms.biomass(row);
      if (harvest > 0 && biomass === undefined)
        table.complain(
          row,
          column,
          'it gives no catch, since the biomass is blank. Give a column "Catch".',
        );
      return harvest * (table.text(row, column).endsWith('%') ? 1 : factor) * (biomass ?? 0);
    });
  }

  /** What each fleet takes of each group, by the fleet's column. */
  private catchesOf(table: Table, meaning: string): Map<number, number[]> {
    const { names } = this.index;
    const rows = this.index.rowsOf(table);
    // EwE lists every group, so the file may have been cut short.
    const absent = names.filter((_, g) => !rows.has(g));
    if (absent.length > 0)
      this.options.warn?.(
        `${table.name} has no row for ${listOf(absent, 3)}, so it adds no catch there.`,
      );
    const catches = this.fleetColumns(table).map((column): [number, number[]] => {
      convertAmounts(table, column, this.terms.biomassUnit);
      this.account.readColumn(table, column, `a fleet's ${meaning}`);
      const amounts = names.map((name, g) => {
        const row = rows.get(g);
        return row === undefined ? 0 : catchOf(table, row, column, name);
      });
      return [column, amounts];
    });
    this.account.table(table, `a grid of ${meaning}`);
    this.warnOfHiddenTotal(table, catches);
    return new Map(catches);
  }

  /** Under a header that is not known, a total would double the catch. */
  private warnOfHiddenTotal(table: Table, catches: readonly [number, number[]][]): void {
    const sums = this.index.names.map((_, g) =>
      catches.reduce((sum, [, amounts]) => sum + amounts[g], 0),
    );
    const total = catches.findLast(([, amounts]) =>
      amounts.every((amount, g) => Math.abs(2 * amount - sums[g]) <= 1e-4 * sums[g]),
    );
    if (total === undefined || sums.every((sum) => sum === 0)) return;
    const header = table.header[total[0]];
    this.options.warn?.(
      `In ${table.name}, "${header}" was read as a fleet, but equals the sum of the others. If it is their total, use ${columnText(header, 'ignore')}.`,
    );
  }

  /** The total stands for the fleets only where it is alone. */
  private fleetColumns(table: Table): number[] {
    const nameColumn = table.column(NAME_KEYS);
    const columns = table
      .valueColumns(nameColumn, numberColumn(table, nameColumn))
      .filter((column) => table.keys[column] !== 'trophiclevel');
    const totals = columns.filter((column) =>
      TOTAL_KEYS.some((key) => table.keys[column].replace(/[^a-z].*/, '') === key),
    );
    if (totals.length === columns.length) return totals.slice(0, 1);
    for (const column of totals)
      this.account.passOver(columnPlace(table, column), 'the sum of the fleets');
    return columns.filter((column) => !totals.includes(column));
  }

  private deadDiscards(discards: Table): Pick<Fleet, 'discards' | 'fate'>[] {
    const { discardMortality, discardFate, detritusFate } = this.grids;
    const catches = this.catchesOf(discards, 'discards');
    const mortalities = this.mortalities(discards, [...catches.keys()]);
    const fates = this.fates(discards, [...catches.keys()]);
    const unstated = new Set<string>();
    const fleets = [...catches].map(([column, amounts]) => ({
      discards: amounts.map((amount, g) => {
        const mortality = mortalities.get(column)?.[g];
        if (mortality === undefined && amount > 0) unstated.add(this.index.names[g]);
        return amount * (mortality ?? 1);
      }),
      fate: fates.get(column) ?? new Map<number, number>(),
    }));
    if (unstated.size > 0)
      this.assumptions.push(
        discardMortality === undefined
          ? 'There is no grid of discard mortality, so all discards die.'
          : `No discard mortality is given for ${listOf([...unstated], Infinity)}, so all their discards die.`,
      );
    if (detritusFate !== undefined && discardFate === undefined)
      this.assumptions.push('There is no grid of discard fate, so discards leave the system.');
    return fleets;
  }

  /** The share of each group's discards that dies, by the fleet's column among the discards. */
  private mortalities(
    discards: Table,
    fleets: readonly number[],
  ): Map<number, (number | undefined)[]> {
    const table = this.grids.discardMortality;
    const shares = new Map<number, (number | undefined)[]>();
    if (table === undefined) return shares;
    const rows = this.index.rowsOf(table);
    const fleetOf = (grid: Table, column: number): string => splitUnits(grid.titles[column])[0];
    const columns = this.fleetColumns(table);
    const matcher = new NameMatcher(columns.map((column) => table.titles[column]));
    for (const fleet of fleets) {
      const title = matcher.findHeader(discards.titles[fleet]);
      const column = columns.find((one) =>
        title === undefined
          ? fleetOf(table, one) === fleetOf(discards, fleet)
          : table.titles[one] === title,
      );
      if (column === undefined) {
        discards.complain(discards.headerRow, fleet, `${table.name} has no column for this fleet.`);
        continue;
      }
      this.account.readColumn(table, column, "the share of a fleet's discards that dies");
      shares.set(
        fleet,
        this.index.names.map((_, g) => {
          const row = rows.get(g);
          return row && share(table, row, column);
        }),
      );
    }
    this.account.table(table, 'a grid of discard mortality');
    return shares;
  }

  /** Where discards go, by the fleet's column among the discards. */
  private fates(discards: Table, fleets: readonly number[]): Map<number, Map<number, number>> {
    const table = this.grids.discardFate;
    const fates = new Map<number, Map<number, number>>();
    if (table === undefined) return fates;
    const nameColumn = table.header.findIndex((title) => title !== '');
    const pools = this.index.columnsOf(table, nameColumn);
    const matcher = new NameMatcher(table.rows.map((row) => table.text(row, nameColumn)));
    for (const fleet of fleets) {
      const name = matcher.findHeader(discards.titles[fleet]);
      const row = table.rows.find((one) => table.text(one, nameColumn) === name);
      if (row === undefined)
        discards.complain(discards.headerRow, fleet, `${table.name} has no row for this fleet.`);
      else fates.set(fleet, fateOf(table, row, pools));
    }
    this.account.readColumn(table, nameColumn, 'the fleets');
    this.account.table(
      table,
      'a grid of discard fate, with a column for each pool',
      pools.values(),
    );
    return fates;
  }
}

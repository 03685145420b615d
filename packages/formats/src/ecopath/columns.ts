// The headers of Ecopath's tables: those of the shared vocabulary, and those that only Ecopath has.
import type { Account } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import type { Row } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { unitsOf } from '../table/units.ts';
import {
  BIOMASS_KEYS,
  CONSUMPTION_KEYS,
  EE_KEYS,
  PRODUCTION_KEYS,
  SPECIES_KEYS,
} from '../table/vocabulary.ts';
import { share } from './cells.ts';

export const GROUP_KEYS = ['groupname', 'group', ...SPECIES_KEYS];

/** For each term, its meaning in the account and the keys that it goes by. */
export const TERM_COLUMNS = {
  biomass: ['biomass', BIOMASS_KEYS],
  biomassInHabitat: ['biomass in the habitat', ['biomassinhabitatarea']],
  habitat: ['the share of the area that is habitat', ['habarea', 'habitatarea']],
  production: ['P/B', PRODUCTION_KEYS],
  mortality: ['P/B, where that is blank', ['totalmortality', 'z']],
  consumption: ['Q/B', CONSUMPTION_KEYS],
  efficiency: ['EE', EE_KEYS],
  otherMortality: ['1 − EE', ['othermortality']],
  conversion: ['P/Q', ['prodcons', 'production/consumption', 'p/q', 'pq', 'ge']],
  unassimilated: [
    'the unassimilated share',
    [
      'unassim',
      'unassimconsumption',
      'unassimilatedconsumption',
      'unassimil/consumption',
      'unassimilated',
      'u/q',
      'gs',
    ],
  ],
  detritusInput: ['detritus from outside', ['detinput', 'detritusimport', 'detritusinput']],
  accumulation: [
    'biomass accumulation',
    ['bioacc', 'biomassaccumulation', 'biomaccumulation', 'biomacc', 'ba'],
  ],
  accumulationRate: [
    'the rate of accumulation',
    ['barate', 'biomassaccumulationrate', 'biomaccrate', 'biomaccumrate', 'accumulation'],
  ],
  immigration: ['immigration', ['immigration']],
  emigration: ['emigration', ['emigration']],
  emigrationRate: ['the rate of emigration', ['emigrationrate', 'emigrate']],
} as const;
export type TermName = keyof typeof TERM_COLUMNS;

export function keysOf(term: TermName): readonly string[] {
  return TERM_COLUMNS[term][1];
}

/** Users give a column the name of a trait. As a header, "Production" would be an amount. */
export function withEcopathHeaders(options: ReadOptions): ReadOptions {
  const headers = new Map([
    ['production', 'P/B'],
    ['consumption', 'Q/B'],
    ['name', 'Group name'],
  ]);
  const columns = Object.entries(options.columns ?? {}).map(
    ([header, meaning]) => [header, headers.get(meaning.trim().toLowerCase()) ?? meaning] as const,
  );
  return columns.length === 0 ? options : { ...options, columns: Object.fromEntries(columns) };
}

/** Reads the terms of a table with a row for each group, and enters each column that it uses in the account. */
export class TermReader {
  readonly table: Table;
  private readonly account: Account;
  private readonly columns = new Map<TermName, number>();

  constructor(table: Table, account: Account) {
    this.table = table;
    this.account = account;
  }

  column(term: TermName): number {
    let column = this.columns.get(term);
    if (column === undefined) {
      column = this.table.column(keysOf(term));
      this.columns.set(term, column);
      this.account.readColumn(this.table, column, TERM_COLUMNS[term][0]);
    }
    return column;
  }

  number(row: Row, term: TermName): number | undefined {
    return this.table.number(row, this.column(term));
  }

  amount(row: Row, term: TermName): number | undefined {
    return this.table.amount(row, this.column(term));
  }

  share(row: Row, term: TermName): number | undefined {
    return share(this.table, row, this.column(term));
  }

  biomassUnit(): string | undefined {
    const units = [this.column('biomassInHabitat'), this.column('biomass')].map((column) =>
      unitsOf(this.table, column),
    );
    return units.find((unit) => unit !== '');
  }
}

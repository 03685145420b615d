// The headers of Ecopath's tables: those of the shared vocabulary, and those that only Ecopath has.
import { type Account, leaveOutCode } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { isMissingCode } from '../table/numbers.ts';
import type { Row } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { convertAmounts, unitsOf } from '../table/units.ts';
import {
  BIOMASS_KEYS,
  CONSUMPTION_KEYS,
  EE_KEYS,
  HARVEST_KEYS,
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
  harvest: ['fishing mortality, which gives the catch', HARVEST_KEYS],
  immigration: ['immigration', ['immigration']],
  emigration: ['emigration', ['emigration']],
  emigrationRate: ['the rate of emigration', ['emigrationrate', 'emigrate']],
} as const;
export type TermName = keyof typeof TERM_COLUMNS;

const AMOUNTS: readonly TermName[] = [
  'biomass',
  'biomassInHabitat',
  'detritusInput',
  'accumulation',
  'immigration',
  'emigration',
];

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
  /** The unit that amounts are converted to. */
  readonly biomassUnit: string | undefined;
  private readonly account: Account;
  private readonly columns = new Map<TermName, number>();

  constructor(table: Table, account: Account, biomassUnit?: string) {
    const ownUnits = (['biomassInHabitat', 'biomass'] as const).map((term) =>
      unitsOf(table, table.column(keysOf(term))),
    );
    this.biomassUnit = biomassUnit ?? ownUnits.find(Boolean);
    this.table = table;
    this.account = account;
  }

  column(term: TermName): number {
    let column = this.columns.get(term);
    if (column === undefined) {
      column = this.table.column(keysOf(term));
      this.columns.set(term, column);
      if (AMOUNTS.includes(term)) convertAmounts(this.table, column, this.biomassUnit);
      this.account.readColumn(this.table, column, TERM_COLUMNS[term][0]);
    }
    return column;
  }

  number(row: Row, term: TermName): number | undefined {
    return this.isCoded(row, term) ? undefined : this.table.number(row, this.column(term));
  }

  amount(row: Row, term: TermName): number | undefined {
    return this.isCoded(row, term) ? undefined : this.table.amount(row, this.column(term));
  }

  share(row: Row, term: TermName): number | undefined {
    return this.isCoded(row, term) ? undefined : share(this.table, row, this.column(term));
  }

  /** In the whole area. */
  biomass(row: Row): number | undefined {
    const inHabitat = this.amount(row, 'biomassInHabitat');
    const habitat = this.share(row, 'habitat') ?? 1;
    const whole = this.amount(row, 'biomass');
    return inHabitat === undefined ? whole : inHabitat * habitat;
  }

  /** EwE itself stores -9999 for a blank. */
  private isCoded(row: Row, term: TermName): boolean {
    const column = this.column(term);
    const isCode = isMissingCode(this.table.parse(this.table.text(row, column)) ?? 0);
    if (isCode) leaveOutCode(this.table, row, column, this.account);
    return isCode;
  }
}

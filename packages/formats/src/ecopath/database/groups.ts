import { InputError } from '@foodweb/core';
import { FATE_ROUNDING } from '@foodweb/core/internal/web';
import { type ChangeTerm, NO_ACCUMULATION, accumulationOf } from '../accumulation.ts';
import { refuseManyGroups } from '../cells.ts';
import { kindOfType } from '../mixotrophs.ts';
import type { EcopathGroup } from '../model.ts';
import { type Database, type StoredRow, inSequence } from './tables.ts';

const REQUIRED = [
  'GroupID',
  'GroupName',
  'Sequence',
  'Type',
  'Biomass',
  'ProdBiom',
  'ConsBiom',
  'EcoEfficiency',
] as const;
const CHANGES = {
  accumulation: 'BiomAcc',
  accumulationRate: 'BiomAccRate',
  emigration: 'Emigration',
  emigrationRate: 'EmigRate',
  immigration: 'Immigration',
} as const satisfies Record<ChangeTerm, string>;
const OPTIONAL = [
  'ProdCons',
  'OtherMort',
  'Unassim',
  'DtImports',
  'ImpVar',
  'vbK',
  ...Object.values(CHANGES),
] as const;

type GroupRow = StoredRow<(typeof REQUIRED)[number] | (typeof OPTIONAL)[number]>;
export type StatedGroup = Omit<
  EcopathGroup,
  'catch' | 'discards' | 'discardFate' | 'diet' | 'fate'
>;

/** The groups of EcopathGroup in EwE's order. Other tables refer to them by GroupID. */
export class StoredGroups {
  readonly stated: readonly StatedGroup[];
  readonly rows: readonly GroupRow[];
  private readonly positions = new Map<number | undefined, number>();

  constructor(database: Database) {
    const table = database.table('EcopathGroup');
    if (table === undefined)
      throw new InputError(
        `${database.name} has no table EcopathGroup, so it is no model of EwE 6. If it is from EwE 5, open it in EwE 6 and save it again. If it is another Access database, save its tables as CSV or .xlsx.`,
      );
    refuseManyGroups(database.name, table.rowCount);
    this.rows = inSequence<GroupRow>(
      database.rows('EcopathGroup', 'the groups', REQUIRED, OPTIONAL),
    );
    refuseManyGroups(database.name, this.rows.length);
    this.stated = this.rows.map(statedGroup);
    this.rows.forEach((row, g) => {
      const id = row.number('GroupID');
      if (id === undefined || this.positions.has(id))
        throw row.refusal('GroupID', 'each group needs one of its own.');
      this.positions.set(id, g);
    });
  }

  withId(id: number | undefined): number | undefined {
    return this.positions.get(id);
  }

  /** The position of the group that a cell refers to. */
  referredBy<Column extends string>(row: StoredRow<Column>, column: Column): number {
    const group = this.withId(row.number(column));
    if (group === undefined)
      throw row.refusal(column, `no group has the GroupID "${row.text(column)}".`);
    return group;
  }

  /** Enters a share of a fate, which must go to a pool and keep the sum within 1. */
  addFate<Column extends string>(
    fate: Map<number, number>,
    pool: number,
    row: StoredRow<Column>,
    column: Column,
    owner: string,
  ): void {
    const share = row.share(column, owner) ?? 0;
    if (share === 0 || this.stated[pool].kind !== 'detritus') return;
    fate.set(pool, share);
    const sum = [...fate.values()].reduce((a, b) => a + b, 0);
    if (sum > 1 + FATE_ROUNDING)
      throw row.refusal(column, `the fates of ${owner} add up to ${sum}, above 1.`);
  }
}

function statedGroup(row: GroupRow): StatedGroup {
  const name = row.text('GroupName').normalize('NFC');
  const kind = kindOfType(row.number('Type') ?? NaN);
  if (kind === undefined)
    throw row.refusal(
      'Type',
      `for ${name}, it must be from 0 (consumer) to 1 (producer), or 2 (detritus).`,
    );
  // This is the biomass in the whole area, so the share that is habitat does not enter.
  const biomass = row.amount('Biomass', name);
  const common = { name, place: row.place, ...kind, importedDiet: 0, detritusInput: 0 };
  // A pool's other values are left over from a solution.
  if (kind.kind === 'detritus')
    return {
      ...common,
      ...NO_ACCUMULATION,
      biomass: biomass || undefined,
      detritusInput: row.amount('DtImports', name) ?? 0,
    };
  const efficiency = row.amount('EcoEfficiency', name);
  const unused = efficiency === undefined ? row.share('OtherMort', name) : undefined;
  return {
    ...common,
    biomass,
    production: row.amount('ProdBiom', name),
    efficiency: unused === undefined ? efficiency : 1 - unused,
    ...accumulationOf((term) => row.number(CHANGES[term])),
    ...(kind.kind === 'consumer' && {
      consumption: row.amount('ConsBiom', name),
      conversion: row.amount('ProdCons', name),
      unassimilated: row.share('Unassim', name),
      importedDiet: row.share('ImpVar', name) ?? 0,
    }),
  };
}

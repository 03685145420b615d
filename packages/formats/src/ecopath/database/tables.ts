import { InputError, listOf } from '@foodweb/core';
import { parseDecimal } from '@foodweb/core/internal/validation';
import type { Account, Place } from '../../account.ts';
import type { AccessTable } from '../../access/database.ts';
import type { AccessValue } from '../../access/values.ts';

/** The tables of an EwE model, from a database or from XML. */
export interface StoredModel {
  readonly name: string;
  readonly tables: readonly AccessTable[];
}

const MISSING = -9999;

/** A row of a table. A value that cannot be used is refused at once, since no one types these files. */
export class StoredRow<Column extends string> {
  private readonly table: string;
  private readonly position: number;
  private readonly cells: readonly AccessValue[];
  private readonly columns: ReadonlyMap<string, number>;

  constructor(
    table: string,
    position: number,
    cells: readonly AccessValue[],
    columns: ReadonlyMap<string, number>,
  ) {
    this.table = table;
    this.position = position;
    this.cells = cells;
    this.columns = columns;
  }

  get place(): string {
    return `${this.table}, row ${this.position + 1}`;
  }

  text(column: Column): string {
    return String(this.cell(column) ?? '').trim();
  }

  /** Undefined if the cell is empty or has EwE's mark for that, or if the file is older than the column. */
  number(column: Column): number | undefined {
    const cell = this.cell(column);
    if (cell === undefined || cell === '') return undefined;
    const value = typeof cell === 'string' ? parseDecimal(cell.trim()) : cell;
    if (typeof value !== 'number' || !Number.isFinite(value))
      throw this.refusal(column, `"${cell}" is not a number.`);
    return value === MISSING ? undefined : value;
  }

  /** `owner` names the group, for the message. */
  amount(column: Column, owner: string): number | undefined {
    const value = this.number(column);
    if (value === undefined || value >= 0) return value;
    throw this.refusal(column, `for ${owner}, it must be 0 or more, not ${value}.`);
  }

  share(column: Column, owner: string): number | undefined {
    const value = this.amount(column, owner);
    if (value === undefined || value <= 1) return value;
    throw this.refusal(column, `for ${owner}, it must be a share from 0 to 1, not ${value}.`);
  }

  refusal(column: Column, problem: string): InputError {
    return new InputError(`${this.place}, column ${column}: ${problem}`);
  }

  private cell(column: Column): AccessValue {
    return this.cells[this.columns.get(column) ?? -1];
  }
}

/** Hands out the rows of a model's tables, and keeps the account of them. Letter case does not matter. */
export class Database {
  readonly name: string;
  private readonly tables: readonly AccessTable[];
  private readonly account: Account;

  constructor({ name, tables }: StoredModel, account: Account) {
    this.name = name;
    this.tables = tables;
    this.account = account;
  }

  table(name: string): AccessTable | undefined {
    return this.tables.find((table) => table.name.toLowerCase() === name.toLowerCase());
  }

  /** One at a time, since a diet may have a million. None if the table is absent. */
  *rows<Column extends string>(
    name: string,
    meaning: string,
    required: readonly Column[],
    optional: readonly Column[] = [],
  ): Generator<StoredRow<Column>> {
    const table = this.table(name);
    if (table === undefined || table.rowCount === 0) return;
    const keys = table.columns.map((column) => column.toLowerCase());
    const positionOf = (column: string): number => keys.indexOf(column.toLowerCase());
    const lacking = required.filter((column) => positionOf(column) < 0);
    if (lacking.length > 0)
      throw new InputError(`${this.name}: the table ${name} has no column ${listOf(lacking)}.`);
    const used = [...required, ...optional].filter((column) => positionOf(column) >= 0);
    const positions = used.map(positionOf);
    const unused = table.columns.filter((_, k) => !positions.includes(k));
    this.account.read(this.placeOf(name), `${meaning}, from ${listOf(used, Infinity)}`);
    if (unused.length > 0)
      this.account.passOver(
        this.placeOf(`${table.name}.*`, 'column'),
        `results or settings that are not used here: ${unused.join(', ')}`,
      );
    const columns = new Map(used.map((column, k) => [column, k]));
    const place = `${this.name}, table ${table.name}`;
    let position = 0;
    for (const cells of table.rows(positions))
      yield new StoredRow(place, position++, cells, columns);
  }

  placeOf(label: string, kind: 'table' | 'column' = 'table'): Place {
    return { source: this.name, part: { kind, label } };
  }

  /** Names each table that holds something and was not read. */
  passOverRest(): void {
    for (const { name, rowCount } of this.tables)
      if (rowCount > 0)
        this.account.passOver(
          this.placeOf(name),
          'no part of the mass balance or the vulnerabilities',
        );
  }
}

/** Rows in the order that EwE shows them. */
export function inSequence<Row extends StoredRow<'Sequence'>>(rows: Iterable<Row>): Row[] {
  return [...rows].toSorted((a, b) => (a.number('Sequence') ?? 0) - (b.number('Sequence') ?? 0));
}

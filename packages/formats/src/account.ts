import { listOf } from '@foodweb/core';
import type { AccountEntry, ReadOptions, SourcePart } from './source.ts';
import { keyOf } from './table/headers.ts';
import { looksNumeric } from './table/numbers.ts';
import type { Row } from './table/sheet.ts';
import type { Table } from './table/table.ts';
import { unitsOf } from './table/units.ts';
import { REMARK_KEYS } from './table/vocabulary.ts';

/** A file or sheet by its name, or a part of one. */
export type Place = string | { readonly source: string; readonly part: SourcePart };

const LONGEST_LABEL = 60;

export function columnPlace(table: Table, column: number): Place {
  const header = table.header[column] ?? '';
  const isRepeat = table.header.indexOf(header) < column;
  const label =
    header === '' ? `column ${column + 1}` : isRepeat ? `${header} (column ${column + 1})` : header;
  return { source: table.name, part: { kind: 'column', label } };
}

export function rowPlace(source: string, row: Row, label = row.cells.find(Boolean) ?? ''): Place {
  const short = label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
  return { source, part: { kind: 'row', label: short } };
}

export function fieldPlace(source: string, label: string): Place {
  return { source, part: { kind: 'field', label } };
}

/** A cell whose number is only a code for a missing value. */
export function leaveOutCode(table: Table, row: Row, column: number, account: Account): void {
  const label = `${table.header[column]}, row ${row.number}`;
  account.leaveOut(fieldPlace(table.name, label), '-999 and -9999 mean missing');
}

export function convertedText(unit: string, webUnit: string | undefined): string {
  return `${unit}, converted to ${webUnit}`;
}

/**
 * What became of every file, sheet, column and margin. A reader enters what it reads. Whatever it
 * does not enter is left out and named: columns by `table`, and sheets by `leaveOutRest`.
 * The first entry for a place stands.
 */
export class Account {
  private readonly entries = new Map<string, AccountEntry>();
  private readonly alarming: AccountEntry[] = [];

  /** `meaning` completes "read as", as in "biomass". */
  read(place: Place, meaning: string, unit?: string): void {
    this.enter(place, { outcome: 'read', detail: meaning, ...(unit && { unit }) });
  }

  /** With a warning. `reason` follows a colon, has no full stop, and must suit several places too. */
  leaveOut(place: Place, reason: string): void {
    const entry = this.enter(place, { outcome: 'left out', detail: reason });
    if (entry !== undefined) this.alarming.push(entry);
  }

  /** Without a warning, for what nobody would expect to be read: a title, remarks, row numbers. */
  passOver(place: Place, reason: string): void {
    this.enter(place, { outcome: 'left out', detail: reason });
  }

  /** A column of a table, in the unit of its header. A column of −1 is absent, and is not entered. */
  readColumn(table: Table, column: number, meaning: string, unit?: string): void {
    if (column < 0) return;
    const stated = unit ?? unitsOf(table, column);
    const converted = table.conversions.get(column)?.unit;
    this.read(
      columnPlace(table, column),
      meaning,
      converted === undefined ? stated : convertedText(stated, converted),
    );
  }

  /** The rows above a header are titles, unless they hold numbers as a row of the table would. */
  preamble(source: string, rows: readonly Row[]): void {
    for (const row of rows) {
      if (row.cells.filter(looksNumeric).length > 1)
        this.leaveOut(rowPlace(source, row), 'above the header');
      else this.passOver(rowPlace(source, row), 'above the header');
    }
  }

  /** Closes a table: the columns that are neither entered nor among `covered` are left out. */
  table(table: Table, meaning: string, covered: Iterable<number> = []): void {
    this.read(table.name, meaning);
    this.preamble(table.name, table.preamble);
    if (table.unitsRow !== undefined) this.read(rowPlace(table.name, table.unitsRow), 'the units');
    const done = new Set(covered);
    for (const [column, header] of table.header.entries()) {
      const place = columnPlace(table, column);
      if (done.has(column) && table.keys[column] !== '') {
        if (table.keys[column] !== keyOf(header)) this.read(place, table.titles[column]);
        continue;
      }
      if (header === '') {
        if (table.rows.some((row) => table.text(row, column) !== ''))
          this.passOver(place, 'no header, as for row numbers');
      } else if (table.titles[column] === '') this.passOver(place, 'as asked');
      else if (REMARK_KEYS.includes(table.keys[column])) this.passOver(place, 'remarks');
      else if (table.problems.length === 0) this.leaveOut(place, 'of no use here');
    }
  }

  /** Leaves out the files or sheets of which nothing has been said. */
  leaveOutRest(sources: readonly string[], reason: string): void {
    const entered = new Set([...this.entries.values()].map(({ source }) => source));
    for (const source of sources) if (!entered.has(source)) this.leaveOut(source, reason);
  }

  /** Hands over the entries, and one warning for each cause. */
  report({ account, warn }: ReadOptions): void {
    for (const entry of this.entries.values()) account?.(entry);
    const causes = new Map<string, AccountEntry[]>();
    for (const entry of this.alarming) {
      const cause = JSON.stringify([entry.part && entry.source, entry.part?.kind, entry.detail]);
      if (!causes.has(cause)) causes.set(cause, []);
      causes.get(cause)?.push(entry);
    }
    for (const entries of causes.values()) warn?.(warningOf(entries));
  }

  private enter(
    place: Place,
    fate: Omit<AccountEntry, 'source' | 'part'>,
  ): AccountEntry | undefined {
    const where = typeof place === 'string' ? { source: place } : place;
    const key = JSON.stringify(where);
    if (this.entries.has(key)) return undefined;
    const entry = { ...where, ...fate };
    this.entries.set(key, entry);
    return entry;
  }
}

function warningOf(entries: readonly AccountEntry[]): string {
  const [{ source, part, detail }] = entries;
  const isOne = entries.length === 1;
  const was = isOne ? 'was' : 'were';
  if (part === undefined)
    return `${listOf(entries.map((entry) => entry.source))} ${was} not used: ${detail}.`;
  const labels = listOf(entries.map((entry) => `"${entry.part?.label}"`));
  return `In ${source}, the ${part.kind}${isOne ? '' : 's'} ${labels} ${was} left out: ${detail}.`;
}

/** Runs a reader, and reports its account even if it refuses: what was left out may be the cause. */
export function withAccount<Result>(
  options: ReadOptions,
  read: (account: Account) => Result,
): Result {
  const account = new Account();
  try {
    return read(account);
  } finally {
    account.report(options);
  }
}

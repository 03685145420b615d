import { InputError, listOf, refuseProblems } from '@foodweb/core';
import type { ReadOptions } from '../source.ts';
import { type DecimalMark, decimalMarkOf, isMissing, parseNumber } from './numbers.ts';
import type { Row, Sheet } from './sheet.ts';

/** A title or notes may fill this many rows above the header. */
const DEEPEST_HEADER = 30;

/** A header without its units. */
export function withoutUnits(header: string): string {
  return header.replace(/\s*(?:\(.*\)|\[.*\])$/, '');
}

/** A header without its units, letter case, spaces or punctuation: "Body mass (kg)" gives "bodymass". */
export function keyOf(header: string): string {
  return withoutUnits(header)
    .toLowerCase()
    .replaceAll(/[\s._-]/g, '');
}

/** A sheet with a header. It gathers the problems in its cells, so that all are reported at once. */
export class Table {
  readonly name: string;
  readonly header: readonly string[];
  readonly rows: readonly Row[];
  private readonly keys: readonly string[];
  private readonly mark: DecimalMark | undefined;
  private readonly problems: string[] = [];

  /** The header is the first row that has a column for each group of `required` keys. */
  static find(
    sheet: Sheet,
    required: readonly (readonly string[])[],
    options: ReadOptions,
  ): Table | undefined {
    const position = sheet.rows.slice(0, DEEPEST_HEADER).findIndex(({ cells }) => {
      const keys = cells.map(keyOf);
      return required.every((choices) => choices.some((key) => keys.includes(key)));
    });
    return position < 0 ? undefined : new Table(sheet, position, options);
  }

  static require(
    sheet: Sheet,
    required: readonly (readonly string[])[],
    options: ReadOptions,
  ): Table {
    const table = Table.find(sheet, required, options);
    if (table !== undefined) return table;
    throw new InputError(
      `${sheet.name} needs a header row with a column for ${listOf(required.map(([key]) => `"${key}"`))}.`,
    );
  }

  constructor(sheet: Sheet, headerPosition: number, { decimal }: ReadOptions) {
    const { cells: header, number } = sheet.rows[headerPosition];
    this.name = sheet.name;
    this.rows = sheet.rows.slice(headerPosition + 1);
    // R writes row names without a header cell above them.
    const hasRowNames =
      this.rows.length > 0 &&
      this.rows.every(
        ({ cells }, k) => cells.length === header.length + 1 && cells[0] === String(k + 1),
      );
    this.header = hasRowNames ? ['', ...header] : header;
    this.keys = this.header.map(keyOf);
    this.mark =
      decimal ??
      decimalMarkOf(
        this.rows.flatMap(({ cells }) => cells),
        sheet.delimiter,
      );
    const seen = new Set<string>();
    for (const title of header) {
      if (title !== '' && seen.size === seen.add(title).size)
        this.problems.push(`${this.name}, row ${number}: the column "${title}" appears twice.`);
    }
    for (const row of this.rows) {
      const stray = row.cells.findIndex(
        (cell, column) => column > 0 && cell !== '' && (this.header[column] ?? '') === '',
      );
      if (stray >= 0)
        this.complain(
          row,
          stray,
          `"${row.cells[stray]}" has no header above it. Is a delimiter inside a cell that lacks quotes?`,
        );
    }
  }

  /** The position of the first of these keys that is a column, or −1. */
  column(keys: readonly string[]): number {
    return keys.map((key) => this.keys.indexOf(key)).find((column) => column >= 0) ?? -1;
  }

  /** The columns that have a header, other than the given ones. */
  otherColumns(...taken: readonly number[]): number[] {
    return [...this.header.keys()].filter(
      (column) => this.header[column] !== '' && !taken.includes(column),
    );
  }

  text(row: Row, column: number): string {
    return row.cells[column] ?? '';
  }

  /** Undefined if the cell is blank, or after a complaint. */
  number(row: Row, column: number): number | undefined {
    const cell = this.text(row, column);
    if (isMissing(cell)) return undefined;
    const value = parseNumber(cell, this.mark ?? 'point');
    if (this.mark === undefined && value !== parseNumber(cell, 'comma')) {
      this.complain(
        row,
        column,
        `"${cell}" could be read with a decimal point or a decimal comma. Settle it with --decimal point or --decimal comma.`,
      );
    } else if (value === undefined) {
      const otherMark = parseNumber(cell, this.mark === 'comma' ? 'point' : 'comma') !== undefined;
      this.complain(
        row,
        column,
        `"${cell}" is not a number${otherMark ? `, given that this file's decimal mark is the ${this.mark}` : ''}.`,
      );
    } else return value;
    return undefined;
  }

  /** Whether a column holds numbers and nothing else but blanks. */
  isNumeric(column: number): boolean {
    return this.rows.every(
      (row) =>
        isMissing(this.text(row, column)) ||
        parseNumber(this.text(row, column), this.mark ?? 'point') !== undefined,
    );
  }

  locate(row: Row, column: number = -1): string {
    return `${this.name}, row ${row.number}${column < 0 ? '' : `, column ${this.header[column] || column + 1}`}`;
  }

  complain(row: Row, column: number, problem: string): void {
    this.problems.push(`${this.locate(row, column)}: ${problem}`);
  }

  /** Throws the problems of all the tables together, if there are any. */
  static refuseProblems(...tables: readonly Table[]): void {
    refuseProblems(tables.flatMap((table) => table.problems));
  }
}

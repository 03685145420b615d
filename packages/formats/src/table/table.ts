import { InputError, listOf } from '@foodweb/core';
import { refuseProblems, settingText } from '@foodweb/core/internal/validation';
import type { ReadOptions } from '../source.ts';
import { keyOf, titleFor } from './headers.ts';
import {
  type DecimalMark,
  decimalMarkOf,
  isMissing,
  looksNumeric,
  parseNumber,
  scaled,
} from './numbers.ts';
import { DEEPEST_HEADER, type Row, type Sheet } from './sheet.ts';
import { isUnitsRow, withUnit } from './units-row.ts';
import { REMARK_KEYS } from './vocabulary.ts';

const TEXT_KEYS =
  /^(?:name|node|species|prey|predator|web(?:name|source|assumptions|biomassunit))$/;

/** For each column that a table must have, the keys that it may go by. */
export type RequiredColumns = readonly (readonly string[])[];

/** The position of the first row that has all the required columns, or −1. */
export function headerPosition(
  sheet: Sheet,
  required: RequiredColumns,
  options: ReadOptions = {},
): number {
  const top = sheet.rows.slice(0, DEEPEST_HEADER);
  const fits = top.map(({ cells }) => {
    const keys = cells.map((cell) => keyOf(titleFor(cell, options)));
    return required.every((choices) => choices.some((key) => keys.includes(key)));
  });
  // A lone word, such as "Species", is the title of a wider header below it.
  const wide = top.findIndex(({ cells }, k) => fits[k] && cells.filter(Boolean).length > 1);
  return wide >= 0 ? wide : fits.indexOf(true);
}

/** The faults of a header that its reader deals with itself. */
interface HeaderFaults {
  readonly repeats?: boolean;
  /** Values with no header above them. */
  readonly gaps?: boolean;
}

/** A sheet with a header. It gathers the problems in its cells, so that all are reported at once. */
export class Table {
  readonly name: string;
  readonly label: string;
  readonly header: readonly string[];
  /** The header as it is understood: with the user's own meanings, and blank where a column is ignored. */
  readonly titles: readonly string[];
  readonly headerRow: Row;
  /** The rows above the header. */
  readonly preamble: readonly Row[];
  /** A row of units under the header. Its cells are part of the titles. */
  readonly unitsRow?: Row;
  readonly keys: readonly string[];
  readonly rows: readonly Row[];
  readonly problems: string[] = [];
  /** The columns whose numbers are multiplied, to be in another unit. */
  readonly conversions = new Map<number, { readonly factor: number; readonly unit: string }>();
  private readonly mark: DecimalMark | undefined;

  static find(sheet: Sheet, required: RequiredColumns, options: ReadOptions): Table | undefined {
    const position = headerPosition(sheet, required, options);
    return position < 0 ? undefined : new Table(sheet, position, options);
  }

  static require(sheet: Sheet, required: RequiredColumns, options: ReadOptions): Table {
    const table = Table.find(sheet, required, options);
    if (table !== undefined) return table;
    throw new InputError(
      `${sheet.name} needs a header row with a column for ${listOf(required.map(([key]) => `"${key}"`))}.`,
    );
  }

  constructor(sheet: Sheet, position: number, options: ReadOptions, allowed: HeaderFaults = {}) {
    this.name = sheet.name;
    this.label = sheet.label;
    this.headerRow = sheet.rows[position];
    const below = sheet.rows.slice(position + 1);
    this.unitsRow = isUnitsRow(this.headerRow, below) ? below[0] : undefined;
    this.rows = this.unitsRow === undefined ? below : below.slice(1);
    const header = this.headerRow.cells;
    // R writes row names without a header cell above them.
    const hasRowNames =
      this.rows.length > 0 &&
      header[0] !== '' &&
      this.rows.every(
        ({ cells }, k) => cells.length === header.length + 1 && cells[0] === String(k + 1),
      );
    this.header = hasRowNames ? ['', ...header] : header;
    this.preamble = sheet.rows.slice(0, position);
    this.titles = this.header.map((title, column) =>
      withUnit(titleFor(title, options), this.unitsRow?.cells[column]),
    );
    this.keys = this.titles.map(keyOf);
    this.mark = options.decimal ?? decimalMarkOf(this.numberTexts(), sheet.delimiter);
    if (allowed.repeats !== true) this.complainOfRepeats();
    if (allowed.gaps !== true) this.complainOfStrays();
  }

  private complainOfRepeats(): void {
    const seen = new Set<string>();
    for (const [column, title] of this.header.entries()) {
      if (seen.has(title) && this.titles[column] !== '')
        this.complain(this.headerRow, -1, `the column "${title}" appears twice.`);
      seen.add(title);
    }
  }

  private complainOfStrays(): void {
    const first = this.header.findIndex((title) => title !== '');
    for (const row of this.rows) {
      const stray = row.cells.findIndex(
        (cell, column) => column > first && cell !== '' && (this.header[column] ?? '') === '',
      );
      if (stray >= 0)
        this.complain(
          row,
          stray,
          `"${row.cells[stray]}" has no header above it. Is a delimiter inside a cell that lacks quotes?`,
        );
    }
  }

  /** The text that can show the decimal mark. Names and notes, such as "1.5" for an age, have no say. */
  private *numberTexts(): Generator<string> {
    const isName = this.keys.map((key) => TEXT_KEYS.test(key));
    for (const { cells, values } of this.rows) {
      for (let column = 0; column < cells.length; column++) {
        const cell = cells[column];
        if (cell.length < 2 || isName[column] || values?.[column] !== undefined) continue;
        if (cell.includes('|')) yield* cell.split('|').map((item) => item.trim());
        else yield cell;
      }
    }
  }

  /** The position of the first of these keys that is a column, or −1. */
  column(keys: readonly string[]): number {
    const column = keys.map((key) => this.keys.indexOf(key)).find((found) => found >= 0) ?? -1;
    const twin = column < 0 ? -1 : this.keys.lastIndexOf(this.keys[column]);
    if (twin !== column && this.header[twin] !== this.header[column])
      this.complain(this.headerRow, twin, `it repeats the column "${this.header[column]}".`);
    return column;
  }

  /** The columns that have a header, other than the given ones. */
  otherColumns(...taken: readonly number[]): number[] {
    return [...this.header.keys()].filter(
      (column) => this.titles[column] !== '' && !taken.includes(column),
    );
  }

  /** As `otherColumns`, for a table of numbers, which may have a column of remarks beside them. */
  valueColumns(...taken: readonly number[]): number[] {
    return this.otherColumns(...taken).filter((column) => !REMARK_KEYS.includes(this.keys[column]));
  }

  text(row: Row, column: number): string {
    return row.cells[column] ?? '';
  }

  /** Undefined if the cell is blank, or after a complaint. `text` may be a part of the cell. */
  number(row: Row, column: number, text: string = this.text(row, column)): number | undefined {
    const value = this.statedNumber(row, column, text);
    const factor = this.conversions.get(column)?.factor ?? 1;
    return value === undefined ? undefined : scaled(value, factor);
  }

  private statedNumber(row: Row, column: number, text: string): number | undefined {
    const stored = row.values?.[column];
    if (stored !== undefined) return stored;
    if (isMissing(text)) return undefined;
    const value = parseNumber(text, this.mark ?? 'point');
    const asComma = this.mark === undefined ? parseNumber(text, 'comma') : value;
    if (value !== asComma) {
      this.complain(
        row,
        column,
        `"${text}" could be read with a decimal point or a decimal comma. Settle it with ${settingText('decimal', 'point')} or ${settingText('decimal', 'comma')}.`,
      );
    } else if (value === undefined) {
      let hint = '';
      if (looksNumeric(text)) hint = `, given that this file's decimal mark is the ${this.mark}`;
      if (text.startsWith('='))
        hint =
          ', but a formula that was never calculated. Open the file in a spreadsheet, recalculate it and save it';
      this.complain(row, column, `"${text}" is not a number${hint}.`);
    } else return value;
    return undefined;
  }

  /** The number that some text shows, if it shows one. It raises no complaint. */
  parse(text: string): number | undefined {
    return parseNumber(text, this.mark ?? 'point');
  }

  /** As `number`, for a value that cannot be negative. */
  amount(row: Row, column: number): number | undefined {
    const value = this.number(row, column);
    if (value === undefined || value >= 0) return value;
    this.complain(row, column, `it must be 0 or more, not ${value}.`);
    return undefined;
  }

  locate(row: Row, column: number = -1): string {
    return `${this.name}, row ${row.number}${column < 0 ? '' : `, column ${this.header[column] || column + 1}`}`;
  }

  complain(row: Row, column: number, problem: string): void {
    this.problems.push(`${this.locate(row, column)}: ${problem}`);
  }

  /** Throws the problems of all the tables together, if there are any. */
  static refuseProblems(...tables: readonly Table[]): void {
    refuseProblems([...new Set(tables.flatMap((table) => table.problems))]);
  }
}

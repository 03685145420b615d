import { InputError } from '@foodweb/core';
import { didYouMean } from '@foodweb/core/internal/validation';
import { strFromU8, unzipSync } from 'fflate';
import type { ReadOptions, SourceFile } from '../source.ts';
import type { Row, Sheet } from '../table/sheet.ts';
import { type RequiredColumns, Table } from '../table/table.ts';
import { isZip } from '../table/unpack.ts';

export const SHEET_NAMES = {
  info: 'INFO',
  components: 'Components & input parameter',
  fluxes: 'Fluxes',
  series: 'Input time-series',
  constraints: 'Constraints',
  aliases: 'Aliases',
  dynamics: 'Dynamics',
} as const;

export type SheetKind = keyof typeof SHEET_NAMES;

const LARGEST_INDEX = 1e6;

/** Letter case, spaces, punctuation and a plural do not matter. */
function sheetKey(name: string): string {
  return name
    .toLowerCase()
    .replaceAll(/&amp;|[^a-z]/g, '')
    .replace(/s$/, '');
}

export function findSheet(sheets: readonly Sheet[], kind: SheetKind): Sheet | undefined {
  return sheets.find(({ label }) => sheetKey(label) === sheetKey(SHEET_NAMES[kind]));
}

/** A quick look at the names of a file's sheets. Whatever is damaged is left for a reader to refuse. */
export function isCanWorkbook(file: SourceFile): boolean {
  if (!isZip(file)) return false;
  try {
    const parts = unzipSync(file.bytes, {
      filter: ({ name, originalSize }) =>
        name === 'xl/workbook.xml' && originalSize < LARGEST_INDEX,
    });
    const index = Object.values(parts).map((bytes) => strFromU8(bytes));
    const keys = Array.from(index.join().matchAll(/\sname="([^"]*)"/g), ([, name]) =>
      sheetKey(name),
    );
    const has = (kind: SheetKind): boolean => keys.includes(sheetKey(SHEET_NAMES[kind]));
    return has('components') || (has('series') && has('constraints'));
  } catch {
    return false;
  }
}

/** Finds the tables of a workbook, and gathers what is wrong in them. */
export class CanTables {
  readonly sheets: readonly Sheet[];
  private readonly options: ReadOptions;
  private readonly tables: Table[] = [];
  private readonly absences: string[] = [];

  constructor(sheets: readonly Sheet[], options: ReadOptions) {
    this.sheets = sheets;
    this.options = options;
  }

  /** Undefined, with a problem, if the sheet or one of its columns is not there. */
  open(kind: SheetKind, required: RequiredColumns): Table | undefined {
    const sheet = findSheet(this.sheets, kind);
    if (sheet === undefined) {
      const labels = this.sheets.map(({ label }) => label);
      const near = didYouMean(SHEET_NAMES[kind], labels).replace(/^ The nearest.*/, '');
      this.absences.push(
        `The workbook has no sheet "${SHEET_NAMES[kind]}", or it is empty.${near}`,
      );
      return undefined;
    }
    try {
      return this.adopt(Table.require(sheet, required, this.options));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.absences.push(error.message);
      return undefined;
    }
  }

  /** For a sheet whose header is its first row, whatever that says. */
  openPlain(kind: SheetKind): Table | undefined {
    const sheet = findSheet(this.sheets, kind);
    return sheet && this.adopt(new Table(sheet, 0, this.options));
  }

  problems(): string[] {
    return [...new Set([...this.absences, ...this.tables.flatMap(({ problems }) => problems)])];
  }

  private adopt(table: Table): Table {
    // Cells that have no header are notes. Any other problem so far is in the header.
    const inHeader = table.problems.filter((text) =>
      text.startsWith(`${table.locate(table.headerRow)}:`),
    );
    table.problems.splice(0, Infinity, ...inHeader);
    this.tables.push(table);
    return table;
  }
}

/** A table of formulas has no row of units, though its first row may look like one. */
export function allRows({ unitsRow, rows }: Table): Row[] {
  return unitsRow === undefined ? [...rows] : [unitsRow, ...rows];
}

const FLAGS = new Map([
  ['1', true],
  ['true', true],
  ['0', false],
  ['false', false],
]);

export function flagOf(text: string): boolean | undefined {
  // Programs may write 1 as 1.0 or 1E+00.
  return FLAGS.get(text.toLowerCase().replace(/([.,]0+)?(e[+-]?0+)?$/, ''));
}

/** Undefined if the cell is blank, or after a complaint. */
export function readFlag(table: Table, row: Row, column: number): boolean | undefined {
  const text = table.text(row, column);
  if (text !== '' && flagOf(text) === undefined)
    table.complain(row, column, `it must be 0 or 1, not "${text}".`);
  return flagOf(text);
}

import { InputError } from '@foodweb/core';
import { WEB_LIMITS } from '@foodweb/core/internal/web';

export interface Row {
  /** As a spreadsheet would number it. */
  readonly number: number;
  readonly cells: readonly string[];
  /** The cells that a workbook stores as numbers, which no decimal mark can put in doubt. */
  readonly values?: readonly (number | undefined)[];
}

/** The rows of a file or worksheet that are not empty, as trimmed text. */
export interface Sheet {
  /** For messages. */
  readonly name: string;
  /** The worksheet's name, or the file's without its folder, in lower case. */
  readonly label: string;
  readonly rows: readonly Row[];
  readonly delimiter: string;
  /** Whether its workbook does not show it. */
  readonly hidden?: boolean;
}

/** How much of a sheet is read before it is refused, and what the user is then told. */
export interface SheetLimits {
  readonly rows: number;
  readonly cells: number;
  readonly advice: string;
}

/** A title or notes may fill this many rows above the header. */
export const DEEPEST_HEADER = 30;

export const WEB_SHEET: SheetLimits = {
  rows: WEB_LIMITS.links + DEEPEST_HEADER,
  cells: 2 * WEB_LIMITS.species ** 2,
  advice: `The limit for a web is ${WEB_LIMITS.species} species and ${WEB_LIMITS.links} links. Merge similar species into groups first.`,
};

export const SERIES_SHEET: SheetLimits = {
  rows: 1_000_000,
  cells: 5_000_000,
  advice: 'That is the limit for a series. Use longer steps, or fewer species.',
};

/** Gathers rows, and refuses a sheet as soon as it passes a limit. */
export class RowCollector {
  readonly rows: Row[] = [];
  private readonly name: string;
  private readonly limits: SheetLimits;
  private cells = 0;

  constructor(name: string, limits: SheetLimits) {
    this.name = name;
    this.limits = limits;
  }

  add(row: Row): void {
    if (row.cells.every((cell) => cell === '')) return;
    this.rows.push(row);
    this.cells += row.cells.length;
    const { rows, cells, advice } = this.limits;
    if (this.rows.length <= rows && this.cells <= cells) return;
    const excess = this.cells > cells ? `${cells} cells` : `${rows} rows`;
    throw new InputError(`${this.name} has more than ${excess}. ${advice}`);
  }
}

/** Also undoes the apostrophe that keeps a name such as =1+1 from being a formula. */
export function cleanCell(cell: string): string {
  const text = cell.trim();
  return text.startsWith("'") ? text.replace(/^'(?='*[=+\-@])/, '') : text;
}

/** A Mac may save å as a and a ring. Nothing below U+0300 changes, and the test is far quicker. */
export function composed(text: string): string {
  return /[\u0300-\uFFFF]/.test(text) ? text.normalize('NFC') : text;
}

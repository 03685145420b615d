import { parseDecimal } from '@foodweb/core/internal/validation';

export type DecimalMark = 'point' | 'comma';

const MISSING = /^(?:|na|n\/a|#n\/a|nan|null|[-–—−])$/i;
const WHOLE = /^\d{1,15}$/;
/** Longer text is no number, and is not worth a search. */
const LONGEST_NUMBER = 400;
const ENOUGH_EVIDENCE = 1001;
const FORMS: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** Databases write these for a missing value, where a true one cannot be negative. */
export function isMissingCode(value: number): boolean {
  return value === -999 || value === -9999;
}

/** Whether the text is a number with either decimal mark. */
export function looksNumeric(text: string): boolean {
  return (parseNumber(text, 'point') ?? parseNumber(text, 'comma')) !== undefined;
}

/** A product, without the noise that binary fractions leave in its last digits. */
export function scaled(value: number, factor: number): number {
  return factor === 1 ? value : Number((value * factor).toPrecision(15));
}

/** Reads a number as a spreadsheet may show it: with grouped thousands, a true minus sign or a per cent sign. */
export function parseNumber(cell: string, mark: DecimalMark): number | undefined {
  if (WHOLE.test(cell)) return Number(cell);
  if (cell.length > LONGEST_NUMBER) return undefined;
  const percentage = cell.endsWith('%');
  const text = (percentage ? cell.slice(0, -1).trim() : cell)
    .replace(/^−/, '-')
    .replaceAll(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '');
  if (!FORMS[mark].test(text)) return undefined;
  const plain =
    mark === 'point' ? text.replaceAll(',', '') : text.replaceAll('.', '').replace(',', '.');
  const value = parseDecimal(plain);
  return value !== undefined && percentage ? scaled(value, 0.01) : value;
}

/**
 * The decimal mark that some cells show, or undefined if they leave it open. Cells that can be read
 * in only one way decide it. Without any, a point is taken for granted unless the delimiter is the
 * semicolon, which spreadsheets use where the comma is the decimal mark.
 */
export function decimalMarkOf(cells: Iterable<string>, delimiter: string): DecimalMark | undefined {
  let lead = 0;
  let decisive = 0;
  let doubtful = false;
  for (const cell of cells) {
    const hasComma = cell.includes(',');
    if (!hasComma && !cell.includes('.')) continue;
    const [asPoint, asComma] = [parseNumber(cell, 'point'), parseNumber(cell, 'comma')];
    if (asPoint !== undefined && asComma !== undefined) doubtful ||= hasComma || delimiter === ';';
    else if (asPoint !== undefined || asComma !== undefined) {
      lead += asPoint === undefined ? -1 : 1;
      // A cell with the other mark is refused when it is read, so the rest need no vote.
      if (++decisive === ENOUGH_EVIDENCE) break;
    }
  }
  if (lead !== 0) return lead > 0 ? 'point' : 'comma';
  return doubtful ? undefined : 'point';
}

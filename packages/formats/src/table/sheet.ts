import { InputError } from '@foodweb/core';
import Papa from 'papaparse';
import type { ReadOptions, SourceFile } from '../source.ts';
import { decodeText } from './decode.ts';

export interface Row {
  /** As a spreadsheet would number it. */
  readonly number: number;
  readonly cells: readonly string[];
}

/** The rows of a file that are not empty, as trimmed text. */
export interface Sheet {
  readonly name: string;
  readonly rows: readonly Row[];
  readonly delimiter: string;
}

const DELIMITERS = ['\t', ';', ','];
const SAMPLE_ROWS = 50;

/** Reads CSV or TSV, working out the delimiter from the content. */
export function readSheet(file: SourceFile, options: ReadOptions = {}): Sheet {
  const text = decodeText(file, options);
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const body = declared === null ? text : `\n${text.slice(declared[0].length)}`;
  const delimiter = declared?.[1] ?? likeliestDelimiter(body);
  const { data, errors } = Papa.parse<string[]>(body, { delimiter, newline: '\n' });
  const fault = errors.find(({ type }) => type === 'Quotes');
  if (fault !== undefined)
    throw new InputError(
      `${file.name}, row ${(fault.row ?? 0) + 1}: a quotation mark is not closed, or is not doubled inside its cell.`,
    );
  const rows = data.map((cells, k): Row => ({ number: k + 1, cells: cells.map(cleanCell) }));
  return {
    name: file.name,
    delimiter,
    rows: rows.filter(({ cells }) => cells.some((cell) => cell !== '')),
  };
}

/** Also undoes the apostrophe that keeps a name such as =1+1 from being a formula. */
function cleanCell(cell: string): string {
  const trimmed = cell.trim();
  const unquoted =
    cell.startsWith(' "') && /^".*"$/.test(trimmed)
      ? trimmed.slice(1, -1).replaceAll('""', '"')
      : trimmed;
  return unquoted.replace(/^'(?='*[=+\-@])/, '').normalize('NFC');
}

/** The delimiter that splits the most rows into the same number of cells. Decimal commas must not win a tie. */
function likeliestDelimiter(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const counts = new Map<number, number>();
    const { data } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: SAMPLE_ROWS });
    for (const { length } of data)
      if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
    return Math.max(0, ...counts.values());
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

import { type CellObject, SSF, type WorkBook, type WorkSheet, read, utils } from '@e965/xlsx';
import { InputError, isInputError, listOf } from '@foodweb/core';
import { messageOf } from '@foodweb/core/internal/validation';
import type { ReadOptions, SourceFile } from '../source.ts';
import { parseUnit } from './biomass-units.ts';
import { scaled } from './numbers.ts';
import { RowCollector, type Sheet, type SheetLimits, cleanCell, composed } from './sheet.ts';
import { unpacked } from './unpack.ts';
import { foldZeros, unfoldZeros } from './zero-runs.ts';

const MOST_MERGED = 100_000;

/** Reads every worksheet of an .xlsx file that holds anything. */
export function readWorkbook(
  file: SourceFile,
  limits: SheetLimits,
  { warn }: ReadOptions,
): Sheet[] {
  const book = openBook(file);
  return book.SheetNames.map((title, position): Sheet => {
    const name = `${file.name}, sheet ${title}`;
    const collector = new RowCollector(name, limits);
    const spread = fillMergedDown(book.Sheets[title]);
    if (spread.length > 0)
      warn?.(
        `In ${name}, the number in the merged cells ${listOf(spread, 3)} was given to each of their rows. If it is their total, unmerge them.`,
      );
    const formats = new Set<unknown>();
    // The rows are a sparse array, whose holes forEach passes over.
    book.Sheets[title]?.['!data']?.forEach((row: (CellObject | undefined)[], k: number) => {
      unfoldZeros(row);
      const used = row.slice(0, row.findLastIndex((cell) => textOf(cell) !== '') + 1);
      for (const cell of used) formats.add(cell?.z);
      collector.add({
        number: k + 1,
        cells: Array.from(used, textOf),
        values: Array.from(used, numberOf),
      });
    });
    const shown = [...new Set([...formats].flatMap(unitShownBy))];
    if (shown.length > 0)
      warn?.(
        `In ${name}, the format of some cells shows a unit (${listOf(shown, 3)}). It was not read: only a unit in the header counts.`,
      );
    const hidden = (book.Workbook?.Sheets?.[position]?.Hidden ?? 0) > 0;
    return { name, label: title.toLowerCase(), delimiter: '\t', rows: collector.rows, hidden };
  }).filter(({ rows }) => rows.length > 0);
}

/**
 * A cell that is merged over several rows holds for each, unless that row has nothing else, as under a tall header.
 * Returns the ranges in which that spread a number.
 */
function fillMergedDown(sheet: WorkSheet | undefined): string[] {
  const spread = new Set<string>();
  const rows: (CellObject | undefined)[][] = sheet?.['!data'] ?? [];
  let filled = 0;
  for (const { s: first, e: last } of sheet?.['!merges'] ?? []) {
    for (
      let k = first.r + 1;
      k <= last.r && k < rows.length && first.c === last.c && filled++ < MOST_MERGED;
      k++
    ) {
      if (!rows[k]?.some((cell) => textOf(cell) !== '')) continue;
      rows[k][first.c] = rows[first.r]?.[first.c];
      if (numberOf(rows[k][first.c]) !== undefined) spread.add(utils.encode_range(first, last));
    }
  }
  if (filled > MOST_MERGED)
    throw new InputError(
      `A worksheet has more than ${MOST_MERGED} merged cells. Unmerge them, or save it as CSV.`,
    );
  return [...spread];
}

function openBook(file: SourceFile): WorkBook {
  let awaitsCalculation = false;
  const revise = (path: string, content: Uint8Array): Uint8Array => {
    if (path === 'xl/workbook.xml')
      awaitsCalculation = /fullCalcOnLoad="(?:1|true)"/.test(new TextDecoder().decode(content));
    return foldZeros(path, content);
  };
  try {
    const book = read(unpacked(file, revise), {
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
      // Otherwise a damaged worksheet is left out without a word.
      WTF: true,
    });
    if (awaitsCalculation) forgetPlaceholders(book);
    return book;
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(
      `${file.name} cannot be read as an .xlsx workbook (${messageOf(error)}). Save it again, or as CSV. A zipped folder must be unpacked first.`,
    );
  }
}

/** Programs that write formulas, but cannot calculate them, store a 0 for each and ask the spreadsheet to do it. */
function forgetPlaceholders({ Sheets }: WorkBook): void {
  const rows: (CellObject | undefined)[][] = Object.values(Sheets).flatMap(
    (sheet) => sheet['!data'] ?? [],
  );
  const formulas = rows
    .flatMap((row) => row.filter((cell) => cell?.f !== undefined))
    .filter((cell) => cell !== undefined);
  if (formulas.every(({ v }) => v === 0)) for (const cell of formulas) cell.v = undefined;
}

/** A format such as 0" g" puts a unit after the number. */
function unitShownBy(format: unknown): string[] {
  const text = typeof format === 'string' ? /"([^"]+)"/.exec(format)?.[1].trim() : undefined;
  return text !== undefined && parseUnit(text) !== undefined ? [text] : [];
}

/** A format may show a share as per cent, or only put the sign after the number as it is. */
function perCentIn({ z }: CellObject): 'scaled' | 'literal' | undefined {
  if (typeof z !== 'string' || !z.includes('%')) return undefined;
  const [positive] = z.split(';');
  if (positive.replaceAll(/"[^"]*"|[\\_*]./g, '').includes('%')) return 'scaled';
  return /\\%|"\s?%"/.test(positive) ? 'literal' : undefined;
}

function isDate({ z }: CellObject): boolean {
  return typeof z === 'string' && z !== 'General' && SSF.is_date(z) === true;
}

function numberOf(cell: CellObject | undefined): number | undefined {
  if (cell?.t !== 'n' || typeof cell.v !== 'number' || !Number.isFinite(cell.v) || isDate(cell))
    return undefined;
  return perCentIn(cell) === 'literal' ? scaled(cell.v, 0.01) : cell.v;
}

const NOT_AVAILABLE = 0x2a;

/** Dates, errors and formulas that were never calculated become text, so that none passes for a number or a blank. */
function textOf(cell: CellObject | undefined): string {
  if (cell === undefined) return '';
  if (cell.t === 'z' || cell.v === undefined) return cell.f === undefined ? '' : `=${cell.f}`;
  if (cell.t === 'e') return cell.v === NOT_AVAILABLE ? '#N/A' : '#ERROR';
  if (cell.t === 'n' && isDate(cell)) return `date ${String(SSF.format('yyyy-mm-dd', cell.v))}`;
  if (cell.t === 'n' && perCentIn(cell) !== undefined)
    return `${scaled(numberOf(cell) ?? NaN, 100)}%`;
  return typeof cell.v === 'string' ? composed(cleanCell(cell.v)) : String(cell.v);
}

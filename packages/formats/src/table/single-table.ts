import { InputError, listOf } from '@foodweb/core';
import type { ReadOptions, SourceFile } from '../source.ts';
import { isJson, openFile, sheetsOf } from './open.ts';
import { SERIES_SHEET } from './sheet.ts';
import { type RequiredColumns, Table, headerPosition } from './table.ts';

/** The one table in a file that has the required columns. In a workbook, `word` names the sheet among several. */
export function openTable(
  file: SourceFile,
  required: RequiredColumns,
  word: string,
  options: ReadOptions,
): Table {
  const opened = openFile(file, options);
  const sheets = isJson(opened) ? [] : sheetsOf(opened, SERIES_SHEET, options);
  if (sheets.length === 0)
    throw new InputError(`${file.name} holds no table. Use CSV, TSV or .xlsx.`);
  const fitting = sheets.filter((sheet) => headerPosition(sheet, required, options) >= 0);
  const chosen = fitting.length > 1 ? fitting.filter(({ label }) => label.includes(word)) : fitting;
  if (fitting.length > 1 && chosen.length !== 1)
    throw new InputError(
      `Any of ${listOf(fitting.map(({ name }) => name))} could be meant. Put "${word}" in the name of one sheet.`,
    );
  return Table.require(chosen.at(0) ?? sheets[0], required, options);
}

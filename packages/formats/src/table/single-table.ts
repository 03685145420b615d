import { InputError, listOf } from '@foodweb/core';
import type { Account } from '../account.ts';
import type { ReadOptions, SourceFile } from '../source.ts';
import { isJson, openFile, sheetsOf } from './open.ts';
import { SERIES_SHEET, type Sheet } from './sheet.ts';
import type { Table } from './table.ts';

/** The kind of table that is sought in a file. */
export interface Sought {
  /** Words that single out its sheet among several. The first is suggested. */
  readonly words: readonly string[];
  /** What it must have, to follow "needs". */
  readonly needs: string;
  find(sheet: Sheet): Table | undefined;
}

/** The one table of its kind in a file. The other sheets of a workbook are left out. */
export function openTable(
  file: SourceFile,
  sought: Sought,
  account: Account,
  options: ReadOptions,
): Table {
  const opened = openFile(file, options);
  const sheets = isJson(opened) ? [] : sheetsOf(opened, SERIES_SHEET, options);
  if (sheets.length === 0)
    throw new InputError(`${file.name} holds no table. Use CSV, TSV or .xlsx.`);
  let fitting = sheets.flatMap((sheet) => {
    const table = sought.find(sheet);
    return table === undefined ? [] : [{ sheet, table }];
  });
  if (fitting.length === 0) throw new InputError(`${file.name} needs ${sought.needs}.`);
  const preferences = [
    (sheet: Sheet) => sheet.hidden !== true,
    ...sought.words.map((word) => (sheet: Sheet) => sheet.label.includes(word)),
  ];
  for (const prefers of preferences) {
    const preferred = fitting.filter(({ sheet }) => prefers(sheet));
    if (preferred.length > 0) fitting = preferred;
  }
  if (fitting.length > 1)
    throw new InputError(
      `Any of ${listOf(fitting.map(({ sheet }) => sheet.name))} could be meant. Put "${sought.words[0]}" in the name of one sheet.`,
    );
  const [{ sheet: chosen, table }] = fitting;
  if (chosen.hidden === true) options.warn?.(`${chosen.name} is hidden, but was read.`);
  for (const { name } of sheets)
    if (name !== chosen.name) account.passOver(name, 'another sheet was read');
  return table;
}

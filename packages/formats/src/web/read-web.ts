import { type FoodWeb, InputError, listOf } from '@foodweb/core';
import { withAccount } from '../account.ts';
import { FILE_READERS, SHEETS_READERS } from '../readers.ts';
import type { ReadOptions, SourceFile } from '../source.ts';
import { refuseOversize } from '../table/decode.ts';
import { type OpenedFile, openFile, sheetsOf } from '../table/open.ts';
import { type Sheet, WEB_SHEET } from '../table/sheet.ts';
import { jsonReader } from './json.ts';
import { tablesReader } from './tables.ts';

/** Reads a web from one file, or from the files of a folder. The content decides the format. */
export function readWeb(files: readonly SourceFile[], options: ReadOptions = {}): FoodWeb {
  if (files.length === 0) throw new InputError('There is no file to read a web from.');
  refuseOversize(
    files.length === 1 ? files[0].name : 'This set of files',
    files.reduce((sum, { bytes }) => sum + bytes.length, 0),
  );
  const opened = files.map((file) => openFile(file, options));
  const wholeWebs = opened.flatMap((file) => {
    const reader = FILE_READERS.find((one) => one.isOwn(file, options));
    return reader === undefined ? [] : [{ file, reader }];
  });
  const tableFiles = opened.filter((file) => !wholeWebs.some((web) => web.file === file));
  const sheets = allSheets(tableFiles, options);
  // Plain tables are the last resort, and are worth a first look only if a file rivals them.
  const rivals = SHEETS_READERS.filter((one) => one !== tablesReader || wholeWebs.length > 0);
  const sheetsReader = rivals.find((one) => one.isOwn(sheets, options));
  const wholeNames = wholeWebs.map(({ file }) => file.name);

  return withAccount(options, (account) => {
    let web: FoodWeb;
    if (sheetsReader !== undefined || wholeWebs.length === 0) {
      account.leaveOutRest(wholeNames, 'the web was read from the tables beside it');
      // Where no reader knows the sheets, that of plain tables says what they lack.
      web = (sheetsReader ?? tablesReader).read(sheets, account, options);
    } else {
      // A web file is often kept beside what it was converted from, or to.
      const webFiles = wholeWebs.filter(({ reader }) => reader === jsonReader);
      const choices = webFiles.length > 0 ? webFiles : wholeWebs;
      if (choices.length > 1) throw new InputError(`Give one of ${listOf(wholeNames)}, not all.`);
      const [{ file, reader }] = choices;
      web = reader.read(file, account, options);
      account.read(file.name, reader.format);
      account.leaveOutRest(wholeNames, `the web was read from ${file.name}`);
    }
    const hidden = sheets.filter((sheet) => sheet.hidden === true).map(({ name }) => name);
    account.leaveOutRest(hidden, 'hidden in the workbook');
    account.leaveOutRest(
      sheets.map(({ name }) => name),
      'not part of the web',
    );
    return web;
  });
}

function allSheets(files: readonly OpenedFile[], options: ReadOptions): Sheet[] {
  const sheets = files.map((file) => sheetsOf(file, WEB_SHEET, options));
  // A failed export leaves an empty file, and the web would lack its part.
  const empty = files.filter((_, k) => sheets[k].every(({ rows }) => rows.length === 0));
  if (empty.length > 0)
    throw new InputError(`There is nothing in ${listOf(empty.map(({ name }) => name))}.`);
  return sheets.flat();
}

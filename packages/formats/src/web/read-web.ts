import { type FoodWeb, InputError, inContext, listOf, parseWeb } from '@foodweb/core';
import { readEcopath } from '../ecopath/read.ts';
import { ecopathWeb } from '../ecopath/to-web.ts';
import type { ReadOptions, SourceFile } from '../source.ts';
import { refuseOversize } from '../table/decode.ts';
import { type Content, openFile } from '../table/open.ts';
import { WEB_SHEET } from '../table/sheet.ts';
import { readTables } from './tables.ts';

/** Reads a web from one file, or from the files of a folder. The content decides the format. */
export function readWeb(files: readonly SourceFile[], options: ReadOptions = {}): FoodWeb {
  const contents = openAll(files, options);
  const sheets = contents.flatMap((content) => content.sheets);
  const jsons = contents.filter(({ json }) => json !== undefined);
  if (sheets.length === 0 && jsons.length > 0) {
    if (jsons.length > 1)
      throw new InputError(`Give one of ${listOf(jsons.map(({ name }) => name))}, not all.`);
    const [{ name, json = '' }] = jsons;
    return inContext(name, () => parseWeb(json));
  }

  for (const { name } of jsons)
    options.warn?.(`${name} was not used, since there are tables beside it.`);
  const model = readEcopath(sheets, options);
  return model === undefined ? readTables(sheets, options) : ecopathWeb(model);
}

function openAll(files: readonly SourceFile[], options: ReadOptions): Content[] {
  if (files.length === 0) throw new InputError('There is no file to read a web from.');
  refuseOversize(
    files.length === 1 ? files[0].name : 'This set of files',
    files.reduce((sum, { bytes }) => sum + bytes.length, 0),
  );
  const contents = files.map((file) => openFile(file, WEB_SHEET, options));
  // A failed export leaves an empty file, and the web would lack its part.
  const empty = contents.filter(
    ({ json, sheets }) => json === undefined && sheets.every(({ rows }) => rows.length === 0),
  );
  if (empty.length > 0)
    throw new InputError(`There is nothing in ${listOf(empty.map(({ name }) => name))}.`);
  return contents;
}

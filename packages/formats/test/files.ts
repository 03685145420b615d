import { readFileSync, readdirSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import { toWebFile } from '@foodweb/core';
import { SHARED } from '../../../test/reference-data.ts';
import { readWeb } from '../src/index.ts';

export const file = (name, content) => ({
  name,
  bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
});

/** One text is a file called web.csv. An object holds files by name. */
export const files = (contents) =>
  typeof contents === 'string' || contents instanceof Uint8Array
    ? [file('web.csv', contents)]
    : Object.entries(contents).map(([name, content]) => file(name, content));

export const read = (contents, options = {}) => toWebFile(readWeb(files(contents), options));

export function warningsOf(contents, options = {}) {
  const warnings = [];
  read(contents, { ...options, warn: (warning) => warnings.push(warning) });
  return warnings.join('\n');
}

export const sharedFolder = (path) =>
  readdirSync(SHARED + path).map((name) => file(name, readFileSync(`${SHARED}${path}/${name}`)));

/** An .xlsx file, from rows by sheet name. */
export function workbook(sheets, merged = []) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(
      book,
      { ...utils.aoa_to_sheet(rows), '!merges': merged.map((range) => utils.decode_range(range)) },
      name,
    );
  return new Uint8Array(write(book, { type: 'array', bookType: 'xlsx', compression: true }));
}

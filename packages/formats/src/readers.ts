// Every format of web that is read. The first reader that knows a source as its own reads it.
import { readEcopath } from './ecopath/read.ts';
import { ecopathWeb } from './ecopath/to-web.ts';
import type { FileReader, SheetsReader } from './reader.ts';
import { jsonReader } from './web/json.ts';
import { tablesReader } from './web/tables.ts';

const ecopathReader: SheetsReader = {
  format: 'Ecopath tables',
  extensions: [],
  isOwn: (sheets, options) => readEcopath(sheets, { ...options, warn: undefined }) !== undefined,
  read(sheets, account, options) {
    const model = readEcopath(sheets, options);
    if (model === undefined) return tablesReader.read(sheets, account, options);
    for (const { name } of sheets) account.read(name, 'a part of an Ecopath model');
    return ecopathWeb(model);
  },
};

/** Formats in which one file holds the whole web. Any other file is opened as tables. */
export const FILE_READERS: readonly FileReader[] = [jsonReader];

/** Formats made of tables, in a workbook or in the files of a folder. */
export const SHEETS_READERS: readonly SheetsReader[] = [ecopathReader, tablesReader];

export const WEB_EXTENSIONS: readonly string[] = [
  ...new Set([...SHEETS_READERS, ...FILE_READERS].flatMap(({ extensions }) => extensions)),
];

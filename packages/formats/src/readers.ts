// Every format of web that is read. The first reader that knows a source as its own reads it.
import { eiixmlReader, eweAccessReader, eweGridsReader, rpathReader } from './ecopath/readers.ts';
import { graphmlReader } from './network/graphml.ts';
import { pajekReader } from './network/pajek.ts';
import { scorReader } from './network/scor.ts';
import { rcanReader } from './rcan/reader.ts';
import type { FileReader, SheetsReader } from './reader.ts';
import { jsonReader } from './web/json.ts';
import { tablesReader } from './web/tables.ts';

/** Formats in which one file holds the whole web. Any other file is opened as tables. */
export const FILE_READERS: readonly FileReader[] = [
  jsonReader,
  eweAccessReader,
  eiixmlReader,
  graphmlReader,
  pajekReader,
  scorReader,
];

/** Formats made of tables, in a workbook or in the files of a folder. */
export const SHEETS_READERS: readonly SheetsReader[] = [
  rcanReader,
  rpathReader,
  eweGridsReader,
  tablesReader,
];

export const WEB_EXTENSIONS: readonly string[] = [
  ...new Set([...SHEETS_READERS, ...FILE_READERS].flatMap(({ extensions }) => extensions)),
];

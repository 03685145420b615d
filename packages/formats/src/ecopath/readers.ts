import type { FileReader, SheetsReader } from '../reader.ts';
import { isAccess, readAccess } from '../access/database.ts';
import { withEcopathHeaders } from './columns.ts';
import { eiixmlTables } from './database/eiixml-tables.ts';
import { readDatabase } from './database/read.ts';
import { hasGrids } from './grids/find.ts';
import { readGrids } from './grids/read.ts';
import { hasRpathModel, readRpath } from './rpath/read.ts';
import { solveEcopath } from './solve.ts';
import { ecopathWeb } from './to-web.ts';
import { xmlRoot } from '../xml.ts';

export const rpathReader: SheetsReader = {
  format: "Rpath's tables",
  extensions: [],
  isOwn: (sheets, options) => hasRpathModel(sheets, withEcopathHeaders(options)),
  read: (sheets, account, options) =>
    ecopathWeb(solveEcopath(readRpath(sheets, account, withEcopathHeaders(options)), options)),
};

export const eweGridsReader: SheetsReader = {
  format: "EwE's grids",
  extensions: [],
  isOwn: (sheets, options) => hasGrids(sheets, withEcopathHeaders(options)),
  read: (sheets, account, options) =>
    ecopathWeb(solveEcopath(readGrids(sheets, account, withEcopathHeaders(options)), options)),
};

export const eweAccessReader: FileReader = {
  format: 'an EwE database',
  extensions: ['.ewemdb', '.eweaccdb'],
  isOwn: ({ bytes }) => isAccess(bytes),
  read: (file, account, options) =>
    ecopathWeb(
      solveEcopath(
        readDatabase({ name: file.name, tables: readAccess(file) }, account, options),
        options,
      ),
    ),
};

export const eiixmlReader: FileReader = {
  format: 'an EwE model in XML',
  extensions: ['.eiixml'],
  isOwn: ({ start }) => xmlRoot(start) === 'EwEModel',
  read: (file, account, options) =>
    ecopathWeb(solveEcopath(readDatabase(eiixmlTables(file), account, options), options)),
};

import { Account } from '../src/account.ts';
import { readGrids } from '../src/ecopath/grids/read.ts';
import { hasRpathModel, readRpath } from '../src/ecopath/rpath/read.ts';
import { solveEcopath } from '../src/ecopath/solve.ts';
import { openFile, sheetsOf } from '../src/table/open.ts';
import { WEB_SHEET } from '../src/table/sheet.ts';

/** The solved model of Rpath's tables or EwE's grids, before it becomes a web. */
export function modelIn(folder) {
  const sheets = folder.flatMap((file) => sheetsOf(openFile(file, {}), WEB_SHEET, {}));
  const read = hasRpathModel(sheets, {}) ? readRpath : readGrids;
  return solveEcopath(read(sheets, new Account(), {}), {});
}

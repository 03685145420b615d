// What foodweb's other packages share. It is no part of the public API, and may change in any release.
export { accountParagraphs } from './account-paragraphs.ts';
export { type AccountTable, accountTables } from './account-tables.ts';
export { type SeriesUse, holdsOnlySeries, seriesUses } from './series/recognise.ts';
export { TIDY_HEADER, tidyRows } from './series/tidy.ts';
export { namesHeader } from './table/headers.ts';
export { refuseOversize } from './table/decode.ts';
export { WEB_EXTENSIONS } from './readers.ts';
export { CHEDDAR_FILES } from './write/cheddar.ts';
export { WEB_FORMATS, WEB_WRITERS, type WebFormat } from './write/formats.ts';
export { isCanWorkbook } from './rcan/sheets.ts';

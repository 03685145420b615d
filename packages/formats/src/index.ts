export { readForcing } from './series/forcing.ts';
export { type ObservedValue, readObserved } from './series/observed.ts';
export { TIDY_HEADER, tidyRows } from './series/tidy.ts';
export type { ReadOptions, SourceFile } from './source.ts';
export { refuseOversize } from './table/decode.ts';
export { readWeb } from './web/read-web.ts';

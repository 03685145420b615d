export { readForcing } from './series/forcing.ts';
export { readObserved } from './series/observed.ts';
export type { AccountEntry, ReadOptions, SourceFile, SourcePart } from './source.ts';
export { readMapping } from './web/mapping.ts';
export { readWeb } from './web/read-web.ts';
export { cheddarFiles } from './write/cheddar.ts';
export { webCsv } from './write/csv.ts';
export { webGraphml } from './write/graphml.ts';
export { webJson } from './write/json.ts';

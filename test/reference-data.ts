import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseWeb } from '../packages/core/src/index.ts';

/** Data that may not be copied into the project. Tests that need it skip where it is absent. */
export const SHARED = fileURLToPath(new URL('../../shared/data/', import.meta.url));
export const hasShared = existsSync(SHARED);

const OWN = fileURLToPath(new URL('data/', import.meta.url));

export function dataPath(name) {
  return existsSync(OWN + name) ? OWN + name : SHARED + name;
}

export const hasData = (name) => existsSync(dataPath(name));
export const dataWeb = (name) => parseWeb(readFileSync(dataPath(`webs/${name}.json`), 'utf8'));
export const expected = (name) =>
  JSON.parse(readFileSync(dataPath(`expected/${name}.json`), 'utf8'));

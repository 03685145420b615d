import type { ReadOptions } from '../source.ts';
import type { Sheet } from '../table/sheet.ts';
import { readEwe } from './ewe.ts';
import type { SolvedEcopath } from './model.ts';
import { readRpath } from './rpath.ts';
import { solveEcopath } from './solve.ts';

/** The Ecopath model that these sheets hold, if any, with its missing values solved. */
export function readEcopath(
  sheets: readonly Sheet[],
  options: ReadOptions = {},
): SolvedEcopath | undefined {
  const model = readRpath(sheets, options) ?? readEwe(sheets, options);
  return model === undefined ? undefined : solveEcopath(model, options);
}

// What a file is for, where the user has handed over several files without saying.
import { type FoodWeb, isInputError } from '@foodweb/core';
import { Account } from '../account.ts';
import { FILE_READERS } from '../readers.ts';
import type { ReadOptions, SourceFile } from '../source.ts';
import { openFile, sheetsOf } from '../table/open.ts';
import { SERIES_SHEET, type Sheet } from '../table/sheet.ts';
import { PREDATOR_KEYS, PREY_KEYS, PREY_LIST_KEYS, meantTrait } from '../table/vocabulary.ts';
import { findSeriesTable } from './layout.ts';
import type { Quantity } from './quantities.ts';
import { openSeries } from './series.ts';

export type SeriesUse = 'observed' | 'catch' | 'forcing';

const FORCED: readonly Quantity[] = ['import', 'export', 'harvest'];
const NAMES: readonly (readonly [SeriesUse, RegExp])[] = [
  ['catch', /catch(?!ment)|landing/i],
  ['forcing', /forcing/i],
  ['observed', /observ|survey|biomass|ind(?:ex|ices)/i],
];

/** Whether a file holds time series, and no part of a web. A workbook may also have sheets of notes. */
export function holdsOnlySeries(file: SourceFile, options: ReadOptions): boolean {
  return unlessRefused(false, () => {
    const opened = openFile(file, options);
    if (FILE_READERS.some((reader) => reader.isOwn(opened, options))) return false;
    const sheets = sheetsOf(opened, SERIES_SHEET, options);
    const others = sheets.filter((sheet) => !isSeriesSheet(sheet, options));
    const isNotes = ({ rows }: Sheet): boolean =>
      rows.every(({ cells }) => cells.filter(Boolean).length < 2);
    return others.length < sheets.length && others.every(isNotes);
  });
}

/** A table of species or of links may have a column of dates too. */
function isSeriesSheet(sheet: Sheet, options: ReadOptions): boolean {
  const table = findSeriesTable(sheet, options);
  if (table === undefined) return false;
  const hasKey = (keys: readonly string[]): boolean => table.keys.some((key) => keys.includes(key));
  const hasLinks = hasKey(PREY_LIST_KEYS) || (hasKey(PREY_KEYS) && hasKey(PREDATOR_KEYS));
  const hasFixedTrait = table.titles.some((title) => {
    const trait = meantTrait(title, 'species');
    return trait !== undefined && !['biomass', ...FORCED].includes(trait);
  });
  return !hasLinks && !hasFixedTrait;
}

/** What a file of series is for, by what its labels say, or else by its name. EwE keeps surveys and catches in one file. */
export function seriesUses(file: SourceFile, web: FoodWeb, options: ReadOptions): SeriesUse[] {
  const source = unlessRefused(undefined, () =>
    openSeries(file, web, ['observ', 'survey', 'catch', 'forcing'], new Account(), options),
  );
  const holds = (...quantities: readonly Quantity[]): boolean =>
    source?.series.some(({ quantity }) => quantity && quantities.includes(quantity)) ?? false;
  const ownName = file.name.slice(file.name.lastIndexOf('/') + 1);
  const named = NAMES.find(([, pattern]) => pattern.test(ownName))?.[0];
  const uses: SeriesUse[] = holds('biomass', 'index') ? ['observed'] : [];
  // A forcing may set catches too.
  if (holds(...FORCED) && named !== 'catch') uses.push('forcing');
  else if (holds('catch', 'harvest')) uses.push('catch');
  if (uses.length > 0) return uses;
  // Rpath gives a Type to its surveys, and none to its catches.
  return [named ?? (source?.program === 'Rpath' ? 'catch' : 'observed')];
}

/** A faulty file is refused later, by the reader that it is given to. */
function unlessRefused<Result>(otherwise: Result, look: () => Result): Result {
  try {
    return look();
  } catch (error) {
    if (isInputError(error)) return otherwise;
    throw error;
  }
}

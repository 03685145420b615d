// Whether a sheet holds a matrix, and where its labels and values stand.
import { WEB_LIMITS } from '@foodweb/core/internal/web';
import type { ReadOptions, SourcePart } from '../source.ts';
import { keyOf, titleFor } from '../table/headers.ts';
import { NameMatcher } from '../table/names.ts';
import { looksNumeric } from '../table/numbers.ts';
import { DEEPEST_HEADER, type Row, type Sheet } from '../table/sheet.ts';
import {
  PREDATOR_KEYS,
  PREY_KEYS,
  SPECIES_KEYS,
  TIME_KEYS,
  meantTrait,
  spelledTrait,
} from '../table/vocabulary.ts';
import { isValue, widthOf, withLabel } from './cells.ts';
import { PREDATOR_WORD, PREY_WORD, namesBoth } from './corner.ts';
import { foldLabels } from './fold-labels.ts';
import { withLabelsFirst, withoutIndent, withoutSideLabel } from './label-column.ts';
import { withMissingLabels } from './unlabelled.ts';

export interface Omission {
  readonly part: SourcePart;
  readonly reason: string;
}

/** A matrix with one row and one column of labels. */
export interface Grid {
  /** Its first cell is the corner. */
  readonly header: Row;
  readonly body: readonly Row[];
  readonly preamble: readonly Row[];
  /** Further rows and columns of labels, which were not needed. */
  readonly omitted: readonly Omission[];
  /** What was assumed, to follow the sheet's name. */
  readonly assumed: readonly string[];
}

export interface Matrix extends Grid {
  readonly sheet: Sheet;
  /** False if only its shape speaks for it. It is then read only if nothing else gives links. */
  readonly isCertain: boolean;
}

const SAMPLE_ROWS = 100;

type Verdict = 'certain' | 'possible' | undefined;

export function findMatrix(sheet: Sheet, options: ReadOptions): Matrix | undefined {
  // Each row that might be the header costs a pass over all the rest. A sheet this long is at most
  // a matrix that will be refused for its size, and its first rows show whether it is one.
  if (sheet.rows.length > 2 * WEB_LIMITS.species) {
    const start = findMatrix({ ...sheet, rows: sheet.rows.slice(0, SAMPLE_ROWS) }, options);
    if (start === undefined) return undefined;
  }
  const rows = withLabelsFirst(withoutIndent(sheet.rows));
  let possible: Matrix | undefined;
  for (let position = 0; position < Math.min(DEEPEST_HEADER, rows.length - 1); position++) {
    const plain: Grid = {
      header: rows[position],
      body: rows.slice(position + 1),
      preamble: rows.slice(0, position),
      omitted: [],
      assumed: [],
    };
    if (!plain.header.cells.slice(1).some(Boolean)) continue;
    const { cells } = plain.header;
    // A row of the matrix that was found above is not the header of another.
    if (
      possible !== undefined &&
      cells[0] !== '' &&
      cells.slice(1).every(isValue) &&
      !isDeclared(plain.header)
    )
      break;
    const supplied = namesBoth(cells[0]) ? undefined : withMissingLabels(plain);
    if (supplied?.isCertain === true) return { ...supplied, sheet };
    const grid = foldLabels(withoutSideLabel(withCorner(plain)));
    const verdict = supplied === undefined ? verdictOn(grid, options) : undefined;
    if (verdict === 'certain') return { ...grid, sheet, isCertain: true };
    if (supplied !== undefined) possible ??= { ...supplied, sheet };
    if (verdict === 'possible') possible ??= { ...grid, sheet, isCertain: false };
    if (headsOtherTable(plain.header)) break;
  }
  return possible;
}

/** The rows under such a header are species or links, whatever names they share. */
function headsOtherTable({ cells }: Row): boolean {
  const keys = cells.map(keyOf);
  const has = (choices: readonly string[]): boolean => keys.some((key) => choices.includes(key));
  const hasTraits = cells.some((cell) => spelledTrait(cell) !== undefined);
  return (
    (SPECIES_KEYS.includes(keys[0]) && hasTraits) ||
    (keys[0] !== '' && has(PREY_KEYS) && has(PREDATOR_KEYS) && keys.every(Boolean))
  );
}

/** R's write.table leaves out the corner. */
function withCorner(grid: Grid): Grid {
  const { header, body } = grid;
  const lacksCorner =
    header.cells[0] !== '' &&
    !isDeclared(header) &&
    body.every(({ cells }) => cells.length === header.cells.length + 1) &&
    body.some(({ cells }) => cells.at(-1) !== '');
  return lacksCorner ? { ...grid, header: withLabel(header, '') } : grid;
}

/** Whether the corner alone shows a matrix. */
function isDeclared({ cells: [corner, ...titles] }: Row): boolean {
  if (namesBoth(corner)) return true;
  const isEnd = (title: string): boolean =>
    PREY_WORD.test(title) ||
    PREDATOR_WORD.test(title) ||
    [...PREY_KEYS, ...PREDATOR_KEYS].includes(keyOf(title));
  return /^(?:prey|resource|predator|consumer)s?$/i.test(corner) && !titles.some(isEnd);
}

function verdictOn({ header, body }: Grid, options: ReadOptions): Verdict {
  const [corner, ...rest] = header.cells;
  const titles = rest.filter(Boolean);
  if (titles.length === 0 || body.length === 0) return undefined;
  const labels = new NameMatcher(body.map(({ cells }) => cells[0]).filter(Boolean));
  const isLabel = (title: string): boolean => labels.findHeader(title) !== undefined;
  const values = (body.find((row) => widthOf(row) > 1) ?? body[0]).cells.slice(1);
  // One slip in the first row must not hide the matrix, and is reported when it is read.
  const slips = Number(values.length > (namesBoth(corner) || corner === '' ? 1 : 2));
  if (values.filter((cell) => !isValue(cell)).length > slips) return undefined;

  const shared = titles.filter(isLabel).length;
  const cornerKey = keyOf(titleFor(corner, options));
  const traits = titles.filter(
    (title) => meantTrait(titleFor(title, options), 'species') !== undefined && !isLabel(title),
  );
  const hasTraits = titles.some((title) => spelledTrait(titleFor(title, options)) !== undefined);
  const isHeader =
    corner === '' ||
    corner === '0' ||
    !titles.every(isValue) ||
    /^(?:species|name|id)$/i.test(corner);
  const sharesMost = shared > 0 && 2 * shared >= Math.min(titles.length, body.length) - 1;
  if (namesBoth(corner)) return 'certain';
  // A species may be called B, as the column of biomass is.
  const isTrait = (title: string): boolean => meantTrait(title, 'species') !== undefined;
  if (SPECIES_KEYS.includes(cornerKey) && titles.every(isTrait)) return undefined;
  if ((!hasTraits || isLabel(titles[0])) && (isDeclared(header) || (isHeader && sharesMost)))
    return 'certain';

  if (!isHeader || TIME_KEYS.includes(cornerKey) || 2 * traits.length >= titles.length)
    return undefined;
  if (titles.some(isValue) && !titles.every(looksNumeric)) return undefined;
  if (!SPECIES_KEYS.includes(cornerKey)) return values.some(Boolean) ? 'possible' : undefined;
  // "Species" heads a table of traits as often as a matrix.
  const isBinary =
    titles.length > 1 &&
    body.every(({ cells }) => cells.slice(1).every((cell) => /^[01]?$/.test(cell)));
  const isLikely =
    shared > 0 || options.predators !== undefined || (isBinary && cornerKey !== 'name');
  return isLikely && traits.length <= shared ? 'possible' : undefined;
}

import { listOf } from '@foodweb/core';
import { type Account, rowPlace } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { isNote } from '../table/headers.ts';
import { isMissing } from '../table/numbers.ts';
import type { Row } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { SUM_LABEL } from '../table/vocabulary.ts';
import { absenceTest, warnOfZeros } from './absent-links.ts';
import { endTraits } from './end-traits.ts';
import { type LinkEntry, type Linkage, itemsOf } from './entry.ts';
import { type FeedingRows, feedingRows } from './link-ends.ts';
import { type TraitStyle, refuseRepeats, traitColumns, traitsOf } from './trait-columns.ts';

const OUTSIDE = /^(?:imports?|exports?|respiration)$/i;

/** Reads a row per link. `species` are those of a table beside it, in whose names a | is no separator. */
export function readLinkList(
  table: Table,
  species: readonly string[] | undefined,
  style: TraitStyle,
  account: Account,
  options: ReadOptions,
): Linkage {
  const known = new Set(species);
  const feeding = feedingRows(table, account, options);
  const ofEnds = species === undefined ? endTraits(table, feeding, account, options) : undefined;
  const columns = traitColumns(
    table,
    table.otherColumns(...feeding.endColumns, ...(ofEnds?.columns ?? [])),
    'links',
    style,
    account,
  );
  refuseRepeats(table, columns, ['prey', 'predator']);
  const hasTraits = columns.length > 0;
  const columnOf = new Map<string | undefined, number>(
    columns.map(({ trait, column }) => [trait, column]),
  );
  const traitNames = columns.map(({ trait }) => trait);
  const isAbsent = absenceTest(traitNames, listsEveryPair(table, feeding));
  const headers = new Set(repeatedHeaders(table, feeding));
  const isNobody = (name: string): boolean =>
    !known.has(name) && (isMissing(name) || /^none$/i.test(name));
  const names = new Set<string>();
  const links = feeding.rows.flatMap(({ row, preyColumn, predatorColumn }): LinkEntry[] => {
    const cell = table.text(row, preyColumn);
    const predator = table.text(row, predatorColumn);
    const prey = known.has(cell) || hasTraits ? [cell] : itemsOf(cell);
    if (headers.has(row) && !known.has(predator)) {
      account.leaveOut(rowPlace(table.name, row), 'a repeat of the header');
      return [];
    }
    if (predator === '' || prey.includes('')) {
      const label = cell || predator;
      if (SUM_LABEL.test(label) || isNote(label))
        account.leaveOut(rowPlace(table.name, row), 'a sum or a note');
      else
        table.complain(
          row,
          predator === '' ? predatorColumn : preyColumn,
          'a link needs both a prey and a predator.',
        );
      return [];
    }
    if (isNobody(cell) || isNobody(predator)) {
      for (const name of [...prey, predator]) if (!isNobody(name)) names.add(name);
      account.leaveOut(
        rowPlace(table.name, row, `${cell} → ${predator}`),
        'no link, since one end is missing',
      );
      return [];
    }
    const isMargin = (name: string): boolean =>
      !known.has(name) && (SUM_LABEL.test(name) || OUTSIDE.test(name));
    if (!style.isCommunity && (isMargin(cell) || isMargin(predator))) {
      account.leaveOut(
        rowPlace(table.name, row, `${cell} → ${predator}`),
        'a sum, or a flow from or to the outside',
      );
      return [];
    }
    if (hasTraits && known.size === 0 && cell.includes('|'))
      table.complain(row, preyColumn, 'where links have traits, each needs a row of its own.');
    for (const name of prey) names.add(name).add(predator);
    const traits = traitsOf(columns, row);
    // cheddar lists only real links, and keeps any number with them.
    if (!style.isCommunity && isAbsent(traits)) {
      account.leaveOut(rowPlace(table.name, row, `${cell} → ${predator}`), 'a 0 is no link');
      return [];
    }
    const ends = new Map<string | undefined, number>([
      ['prey', preyColumn],
      ['predator', predatorColumn],
    ]);
    const locate = (field?: string): string =>
      table.locate(row, ends.get(field) ?? columnOf.get(field));
    return prey.map((name) => ({ prey: name, predator, traits, locate }));
  });
  account.table(table, 'a list of links');
  if (!style.isCommunity) warnOfZeros(table.name, traitNames, links, options);
  return {
    table,
    names: species === undefined ? firstSpellings(table, names, options) : [],
    links,
    traits: ofEnds?.traits,
  };
}

function listsEveryPair(table: Table, { rows }: FeedingRows): boolean {
  const prey = new Set(rows.map(({ row, preyColumn }) => table.text(row, preyColumn)));
  const predators = new Set(rows.map(({ row, predatorColumn }) => table.text(row, predatorColumn)));
  return prey.size > 1 && predators.size > 1 && rows.length === prey.size * predators.size;
}

/** Files that were joined end to end repeat their header. Species may be called "prey" and "predator" too, but then have other links. */
function repeatedHeaders(table: Table, { endColumns }: FeedingRows): Row[] {
  const titles = endColumns.map((column) => table.header[column]);
  const sharing = table.rows.filter((row) =>
    endColumns.some((column) => titles.includes(table.text(row, column))),
  );
  const isHeader = (row: Row): boolean =>
    table.header.every((title, column) => table.text(row, column) === title);
  return sharing.length < table.rows.length && sharing.every(isHeader) ? sharing : [];
}

/** Names that differ only in letter case or spacing are one species. */
function firstSpellings(table: Table, names: ReadonlySet<string>, { warn }: ReadOptions): string[] {
  const first = new Map<string, string>();
  const respelt: string[] = [];
  for (const name of names) {
    const key = name.toLowerCase().replaceAll(/\s+/g, ' ');
    if (first.has(key)) respelt.push(`"${name}" as "${first.get(key)}"`);
    else first.set(key, name);
  }
  if (respelt.length > 0)
    warn?.(
      `In ${table.name}, names that differ only in letter case or spacing were read as one: ${listOf(respelt, 4)}.`,
    );
  return [...first.values()];
}

import { listOf } from '@foodweb/core';
import { KNOWN_TRAITS } from '@foodweb/core/internal/web';
import { type Account, rowPlace } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { isNote, keyOf } from '../table/headers.ts';
import type { Table } from '../table/table.ts';
import { SUM_LABEL } from '../table/vocabulary.ts';
import { endTraits } from './end-traits.ts';
import { type Fields, type LinkEntry, type Linkage, itemsOf } from './entry.ts';
import { feedingRows } from './link-ends.ts';
import { type TraitStyle, refuseRepeats, traitColumns, traitsOf } from './trait-columns.ts';

/** Columns that say how much is eaten, or whether anything is. On keys. */
const WEIGHT =
  /^(?:diet|flow|flux|weight|strength|value|link|edge|present|presence|interaction|proportion|prop|fraction|share|percent|%|freq|frequency|count|occurrence|amount|eats|consumption|n|w)(?:s|strength|weight|value|%|ofdiet|indiet)?$/;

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
  const names = new Set<string>();
  const links = feeding.rows.flatMap(({ row, preyColumn, predatorColumn }): LinkEntry[] => {
    const cell = table.text(row, preyColumn);
    const predator = table.text(row, predatorColumn);
    const prey = known.has(cell) || hasTraits ? [cell] : itemsOf(cell);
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
  return {
    table,
    names: species === undefined ? firstSpellings(table, names, options) : [],
    links,
    traits: ofEnds?.traits,
  };
}

/** Whether all that a row says of the link's strength is 0. A limit or a rate above 0 shows that the link exists. */
function isAbsent(traits: Fields): boolean {
  const given = Object.entries(traits).filter(([, value]) => value !== undefined);
  const isZero = (value: unknown): boolean =>
    value === 0 || value === false || /^(?:no|absent)$/i.test(String(value));
  const weights = given.filter(([trait]) => WEIGHT.test(keyOf(trait)));
  const hasLimits = given.some(
    ([trait, value]) => trait !== 'flow' && KNOWN_TRAITS.has(trait) && !isZero(value),
  );
  return weights.length > 0 && weights.every(([, value]) => isZero(value)) && !hasLimits;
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

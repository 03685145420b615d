// Which columns of a list hold the prey and the predator, and which rows are feeding links at all.
import { InputError, listOf } from '@foodweb/core';
import { columnText } from '@foodweb/core/internal/validation';
import { type Account, rowPlace } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { isMissing } from '../table/numbers.ts';
import type { Row, Sheet } from '../table/sheet.ts';
import { Table } from '../table/table.ts';
import { PREDATOR_KEYS, PREY_KEYS } from '../table/vocabulary.ts';
import { TYPE_KEYS, interactionOf } from './interactions.ts';

/** Graph tools' names for the ends of an arrow, which do not say who eats whom. */
const ARROWS = [
  ['from', 'to'],
  ['source', 'target'],
].map((words) =>
  words.map((word) =>
    ['', 'name', 'taxonname', 'species', 'node', 'id']
      .map((end) => word + end)
      .concat(`node${word}`),
  ),
);
const ARROW_KEYS = ARROWS.flat(2);
const WEB_KEYS = ['foodwebname', 'foodwebid', 'networkname', 'networkid'];

export function findLinkList(sheet: Sheet, options: ReadOptions): Table | undefined {
  for (const ends of [[PREY_KEYS, PREDATOR_KEYS], ...ARROWS]) {
    const table = Table.find(sheet, ends, options);
    if (table !== undefined) return table;
  }
  // The user may have named one end of an arrow.
  if (options.columns === undefined) return undefined;
  return Table.find(sheet, [[...PREY_KEYS, ...PREDATOR_KEYS], ARROW_KEYS], options);
}

export interface FeedingRows {
  readonly endColumns: readonly number[];
  readonly rows: readonly {
    readonly row: Row;
    readonly preyColumn: number;
    readonly predatorColumn: number;
  }[];
}

/** The rows of a list that are feeding links, each with the columns of its two ends. */
export function feedingRows(table: Table, account: Account, { warn }: ReadOptions): FeedingRows {
  refuseSeveralWebs(table);
  const typeColumn = table.column(TYPE_KEYS);
  const typeOf = (row: Row): string | undefined => interactionOf(table.text(row, typeColumn));
  const others = table.rows.filter((row) => typeOf(row) === 'not feeding');
  for (const row of others)
    account.leaveOut(rowPlace(table.name, row, table.text(row, typeColumn)), 'not feeding');
  const rows = table.rows.filter((row) => typeOf(row) !== 'not feeding');

  const prey = table.column(PREY_KEYS);
  const predator = table.column(PREDATOR_KEYS);
  const arrow = ARROWS.map((pair) => pair.map((keys) => table.column(keys))).find(
    (pair) => !pair.includes(-1),
  );
  if (arrow === undefined || (prey >= 0 && predator >= 0)) {
    const [preyColumn, predatorColumn] = [prey, predator].map((column) =>
      column >= 0 ? column : table.column(ARROW_KEYS),
    );
    account.readColumn(table, preyColumn, 'the prey', '');
    account.readColumn(table, predatorColumn, 'the predator', '');
    return {
      endColumns: [preyColumn, predatorColumn],
      rows: rows.map((row) => ({ row, preyColumn, predatorColumn })),
    };
  }

  const [from, to] = arrow;
  const unsaid = rows.filter((row) => typeOf(row) === undefined);
  const start = table.header[from];
  const settle = `Settle it with ${columnText(start, 'prey')} or ${columnText(start, 'predator')}.`;
  // Lists of all kinds of interaction often run from the consumer, and those of food webs from the prey.
  if (unsaid.length > 0 && (others.length > 0 || unsaid.length < rows.length)) {
    const types = new Set(
      [...unsaid, ...others].map((row) => table.text(row, typeColumn) || 'blank'),
    );
    throw new InputError(
      `${table.name} lists interactions of several types (${listOf([...types])}), and does not say who eats whom. ${settle}`,
    );
  }
  if (unsaid.length > 0)
    warn?.(
      `In ${table.name}, "${start}" was read as the prey and "${table.header[to]}" as the predator. ${settle}`,
    );
  const byType = `the prey or the predator, as "${table.header[typeColumn]}" says`;
  account.readColumn(table, from, unsaid.length > 0 ? 'the prey' : byType, '');
  account.readColumn(table, to, unsaid.length > 0 ? 'the predator' : byType, '');
  return {
    endColumns: arrow,
    rows: rows.map((row) =>
      typeOf(row) === 'eats'
        ? { row, preyColumn: to, predatorColumn: from }
        : { row, preyColumn: from, predatorColumn: to },
    ),
  };
}

/** A database such as GATEWAy holds many webs in one list. */
function refuseSeveralWebs(table: Table): void {
  const column = table.column(WEB_KEYS);
  const webs = new Set(
    table.rows.map((row) => table.text(row, column)).filter((name) => !isMissing(name)),
  );
  if (webs.size > 1)
    throw new InputError(
      `${table.name} holds ${webs.size} webs: ${listOf([...webs], 4)}. Keep the rows of one, or join them with ${columnText(table.header[column], 'ignore')}.`,
    );
}

import { type Block, counted, listOf } from '@foodweb/core';
import type { DroppedRows } from '../system/constraint-rows.ts';
import { line } from './lines.ts';
import { yearsText } from './years.ts';

export function droppedText(dropped: readonly DroppedRows[]): string {
  const count = dropped.reduce((sum, one) => sum + one.count, 0);
  const ids = dropped.map(({ id }) => id);
  return (
    line(`Missing values dropped ${counted(count, 'row')} of`, ids).at(0) ??
    'Missing values dropped no row.'
  );
}

/** For each constraint, the rows that it lost. */
export function droppedItems(dropped: readonly DroppedRows[]): string[] {
  return dropped.map(({ id, count, kept, years }) => {
    const when = years.length > 0 ? `, in ${yearsText(years)}` : '';
    return `${id}: ${count} of ${counted(count + kept, 'row')}${when}`;
  });
}

export function droppedList(items: readonly string[]): Block[] {
  return items.length > 0
    ? [{ kind: 'list', title: 'Rows that missing values dropped', items }]
    : [];
}

/** A constraint that lost all its rows is probably not what its author meant. */
export function idleWarnings(dropped: readonly DroppedRows[]): string[] {
  const idle = dropped.filter(({ kept }) => kept === 0).map(({ id }) => id);
  if (idle.length === 0) return [];
  const has = idle.length === 1 ? 'has' : 'have';
  return [`${listOf(idle, 4)} ${has} no effect, since a value is missing from every row.`];
}

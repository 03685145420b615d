import { counted, listOf } from '@foodweb/core';
import type { DroppedRows } from '../system/constraint-rows.ts';

export function droppedText(dropped: readonly DroppedRows[]): string {
  const count = dropped.reduce((sum, one) => sum + one.count, 0);
  if (count === 0) return 'Missing values dropped no row.';
  const ids = dropped.map(({ id }) => id);
  return `Missing values dropped ${counted(count, 'row')}, of ${listOf(ids, 3)}.`;
}

/** A constraint that lost all its rows is probably not what its author meant. */
export function idleWarnings(dropped: readonly DroppedRows[]): string[] {
  const idle = dropped.filter(({ kept }) => kept === 0).map(({ id }) => id);
  if (idle.length === 0) return [];
  const has = idle.length === 1 ? 'has' : 'have';
  return [`${listOf(idle)} ${has} no effect, since a value is missing from every row.`];
}

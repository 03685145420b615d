import { listOf } from '@foodweb/core';

/** What is left of a terminal's 100 columns after an indent. */
const LONGEST_LINE = 96;
const MOST_ITEMS = 8;

/** As many of the items as fit in one line after `start`, or no line if there are none. */
export function line(start: string, items: readonly string[]): string[] {
  if (items.length === 0) return [];
  let text = '';
  for (let most = MOST_ITEMS; most >= 1 && (text === '' || text.length > LONGEST_LINE); most--) {
    const rest = items.length > most ? [`${items.length - most} more`] : [];
    text = `${start} ${listOf([...items.slice(0, most), ...rest], Infinity)}.`;
  }
  return [text];
}

/** How many rows of a terminal some lines take. */
export function rowsOf(lines: readonly string[]): number {
  return lines.reduce((rows, text) => rows + Math.ceil(text.length / LONGEST_LINE), 0);
}

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

import { isMissing, looksNumeric } from '../table/numbers.ts';
import type { Row } from '../table/sheet.ts';

/** A mark for a link that gives no amount: a tick, or a trace in a diet. */
export function isTick(cell: string): boolean {
  return /^(?:[x×✓✔+*•●]|true|yes|tr\.?|trace|<\s?[\d.,]+%?)$/i.test(cell);
}

export function isNoLink(cell: string): boolean {
  return cell === '0' || isMissing(cell) || /^(?:[.·]|false|no)$/i.test(cell);
}

export function isValue(cell: string): boolean {
  return isNoLink(cell) || isTick(cell) || looksNumeric(cell);
}

/** Up to the last cell that is not blank. */
export function widthOf({ cells }: Row): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** The row with a label before it, in place of its first `dropped` cells. */
export function withLabel({ number, cells, values }: Row, label: string, dropped: number = 0): Row {
  return {
    number,
    cells: [label, ...cells.slice(dropped)],
    values: values && [undefined, ...values.slice(dropped)],
  };
}

/** Whether cells count 1, 2, 3 and so on. Margins after them may break the count. */
export function isCount(cells: readonly string[]): boolean {
  const end = cells.findIndex((cell, k) => cell !== String(k + 1));
  return end < 0 ? cells.length >= 2 : end >= 3 && end >= 0.6 * cells.length;
}

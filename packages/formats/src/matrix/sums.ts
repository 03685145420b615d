// What the numbers of a matrix show: which side holds whole diets, and which lines are sums.
import { columnText } from '@foodweb/core/internal/validation';
import type { Account } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import type { Table } from '../table/table.ts';
import { type Line, type Lines, type Mark, placeOf } from './lines.ts';
import { MARGIN_REASONS } from './margins.ts';
import { areWholeDiets } from './orientation.ts';

/** The number where two lines cross, or 0. It raises no complaint. */
function valueAt(table: Table, one: Line, other: Line): number {
  const row = table.rows[one.side === 'row' ? one.at : other.at];
  const column = one.side === 'row' ? other.at : one.at;
  return row.values?.[column] ?? table.parse(table.text(row, column)) ?? 0;
}

/** Whether the lines of one side are whole diets, with or without their imported food. */
export function addsUp(
  table: Table,
  { margins }: Lines,
  marks: readonly Mark[],
  side: Line['side'],
): boolean {
  const sums = new Map<Line, number>();
  for (const mark of marks) sums.set(mark[side], (sums.get(mark[side]) ?? 0) + (mark.value ?? 0));
  const imports = margins.filter((line) => line.margin.kind === 'import' && line.side !== side);
  const withImports = [...sums].map(([line, sum]) =>
    imports.reduce((total, margin) => total + valueAt(table, line, margin), sum),
  );
  return areWholeDiets([...sums.values()]) || areWholeDiets(withImports);
}

/** Whether the last line of a side holds the sums of the others. */
function endsInSum(table: Table, lines: readonly Line[], crossing: readonly Line[]): boolean {
  const last = lines.at(-1);
  if (last === undefined || crossing.some(({ label }) => label !== '' && label === last.label))
    return false;
  const others = lines.slice(0, -1);
  let realSums = 0;
  for (const line of crossing) {
    const values = others.map((other) => valueAt(table, other, line)).filter((value) => value > 0);
    const sum = values.reduce((total, value) => total + value, 0);
    if (Math.abs(valueAt(table, last, line) - sum) > 0.01 * sum) return false;
    if (values.length > 1) realSums++;
  }
  return realSums > 0;
}

/** Sums often stand under or beside a matrix without any label. */
export function withoutBlankSums(table: Table, lines: Lines, account: Account): Lines {
  const trimmed = (own: readonly Line[], crossing: readonly Line[]): readonly Line[] => {
    const last = own.at(-1);
    if (
      last?.label !== '' ||
      !endsInSum(
        table,
        own,
        crossing.filter(({ label }) => label !== ''),
      )
    )
      return own;
    account.leaveOut(placeOf(table, last), MARGIN_REASONS.sum);
    return own.slice(0, -1);
  };
  return {
    ...lines,
    rows: trimmed(lines.rows, lines.columns),
    columns: trimmed(lines.columns, lines.rows),
  };
}

export function warnOfSums(table: Table, { rows, columns }: Lines, { warn }: ReadOptions): void {
  const suspects = new Set(
    [
      ...[...rows, ...columns].filter(({ name }) => /\b(?:sum|total)s?\b/i.test(name)),
      ...(endsInSum(table, rows, columns) && columns.length > 2 ? rows.slice(-1) : []),
      ...(endsInSum(table, columns, rows) && rows.length > 2 ? columns.slice(-1) : []),
    ].map(({ label }) => label),
  );
  for (const label of suspects)
    warn?.(
      `In ${table.name}, "${label}" was read as a species. If it is a sum, use ${columnText(label, 'ignore')}.`,
    );
}

// A header of series may fill two rows: species over "mean" and "SD", or units over the species.
import { keyOf } from '../table/headers.ts';
import { isMissing } from '../table/numbers.ts';
import type { Row, Sheet } from '../table/sheet.ts';
import { isUnit } from '../table/units-row.ts';
import { isMeasure, meaningOf } from './quantities.ts';

/** The sheet with such a header in one row, and its position. `labelKeys` are those of the columns that hold no values. */
export function withJoinedHeader(
  sheet: Sheet,
  position: number,
  labelKeys: ReadonlySet<string>,
): { sheet: Sheet; position: number } {
  const header = sheet.rows[position];
  const isLabel = (column: number): boolean =>
    column === 0 || labelKeys.has(keyOf(header.cells[column] ?? ''));
  const overValues = ({ cells }: Row): string[] =>
    cells.filter((cell, column) => !isLabel(column) && !isMissing(cell));
  const isSecondRow = (row: Row | undefined): row is Row =>
    row !== undefined &&
    overValues(row).length > 0 &&
    row.cells.every((cell, column) => cell === '' || !isLabel(column));
  const joinedAt = (top: number): { sheet: Sheet; position: number } => {
    const [upper, lower] = sheet.rows.slice(top);
    let spanning = '';
    const cells = Array.from(
      { length: Math.max(upper.cells.length, lower.cells.length) },
      (_, column) => {
        if (isLabel(column)) return header.cells[column];
        // A cell that was merged across is saved in its first column only.
        spanning = upper.cells[column] || spanning;
        const own = lower.cells[column] ?? '';
        return own === '' ? (upper.cells[column] ?? '') : joined(spanning, own);
      },
    );
    const rows = sheet.rows.toSpliced(top, 2, { number: header.number, cells });
    return { sheet: { ...sheet, rows }, position: top };
  };

  const above = position > 0 ? sheet.rows[position - 1] : undefined;
  const namesMeasures = (row: Row): boolean => overValues(row).every(isMeasure);
  const hasLabelColumns = header.cells.filter((_, column) => isLabel(column)).length > 1;
  if (isSecondRow(above) && (namesMeasures(above) || (namesMeasures(header) && !hasLabelColumns)))
    return joinedAt(position - 1);
  const below = sheet.rows.at(position + 1);
  // A row of nothing but units is the table's own concern.
  const hasDeviations = (row: Row): boolean =>
    row.cells.some((cell) => meaningOf(cell).deviation !== undefined);
  if (isSecondRow(below) && namesMeasures(below) && hasDeviations(below)) return joinedAt(position);
  return { sheet, position };
}

function joined(upper: string, lower: string): string {
  const [name, measure] = isMeasure(lower) && !isMeasure(upper) ? [upper, lower] : [lower, upper];
  const isBareUnit = isUnit(measure) && !meaningOf(measure).isPlain;
  return isBareUnit ? `${name} (${measure})` : `${name} ${measure}`.trim();
}

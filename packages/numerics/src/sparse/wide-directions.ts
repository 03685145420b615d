import type { Centre } from './centring.ts';
import { type SparseLines, blankLines } from './matrix.ts';
import { type Column, SparseTableau } from './sparse-tableau.ts';

/**
 * Each pivot multiplies the basis's volume by at least this, so the search ends. Gains under 2 are
 * not worth having: on the Barents Sea they tripled the length of the directions.
 */
const CLEAR_GAINS = [16, 4, 2];
const MOST_VISITS_PER_COLUMN = 2000;
/** An equality whose entries have all cancelled to below this follows from the others. */
const DEPENDENT = 1e-9;

/**
 * Directions that span a system's points, and run along its thin slabs and not into them: the
 * columns of a tableau in which the widest variables are basic. Rates are in units of `width`.
 * The first variable of a direction is its own: no other direction moves it.
 */
export function wideDirections(centre: Centre, width: Float64Array): SparseLines {
  const { equations } = centre;
  const tableau = new SparseTableau(scaledColumns(centre, width), equations.rowCount);
  for (let row = 0; row < equations.rowCount; row++)
    if (equations.isFixed(tableau.basic[row])) solveEquality(tableau, row);
  for (const gain of CLEAR_GAINS) widen(tableau, gain);

  const { columns, basic, nonBasic } = tableau;
  const moving = [...columns.keys()].filter((column) => width[nonBasic[column]] > 0);
  const directions = blankLines(
    moving.length,
    moving.reduce((sum, column) => sum + 1 + columns[column].rows.length, 0),
  );
  moving.forEach((column, direction) => {
    const { rows, entries } = columns[column];
    const start = directions.starts[direction];
    directions.indices.set([nonBasic[column], ...rows.map((row) => basic[row])], start);
    directions.weights.set([1, ...entries], start);
    directions.starts[direction + 1] = start + 1 + rows.length;
  });
  return directions;
}

/** An equality has no width, so its largest term is its unit. */
function scaledColumns({ equations }: Centre, width: Float64Array): Column[] {
  const { byRow, rowCount, size } = equations;
  const count = size - rowCount;
  const columns = Array.from({ length: count }, (): Column => ({ rows: [], entries: [] }));
  for (let row = 0; row < rowCount; row++) {
    const first = byRow.starts[row];
    // The last entry is the row's own variable.
    const variables = byRow.indices.subarray(first, byRow.starts[row + 1] - 1);
    const terms = Array.from(
      variables,
      (variable, k) => byRow.weights[first + k] * width[variable],
    );
    const unit =
      width[count + row] || terms.reduce((most, term) => Math.max(most, Math.abs(term)), 0);
    variables.forEach((variable, k) => {
      if (terms[k] === 0) return;
      columns[variable].rows.push(row);
      columns[variable].entries.push(terms[k] / unit);
    });
  }
  return columns;
}

/** Makes one of its largest terms basic: the one with the shortest column. */
function solveEquality(tableau: SparseTableau, row: number): void {
  const entries = tableau.entriesOfRow(row);
  const largest = entries.reduce((most, { entry }) => Math.max(most, Math.abs(entry)), 0);
  if (largest < DEPENDENT) {
    tableau.clearRow(row);
    return;
  }
  const lengthOf = (column: number): number => tableau.columns[column].rows.length;
  const { column } = entries
    .filter(({ entry }) => Math.abs(entry) > 0.6 * largest)
    .reduce((best, other) => (lengthOf(other.column) < lengthOf(best.column) ? other : best));
  tableau.pivot(row, column);
  tableau.clearColumn(column);
}

/** Pivots until no entry is above `gain`. */
function widen(tableau: SparseTableau, gain: number): void {
  const waiting = new Set(tableau.columns.keys());
  let visits = MOST_VISITS_PER_COLUMN * waiting.size;
  // A set's iterator also visits what is added on the way.
  for (const column of waiting) {
    if (visits-- === 0) return;
    waiting.delete(column);
    const { rows, entries } = tableau.columns[column];
    let best = -1;
    let largest = gain;
    for (let k = 0; k < rows.length; k++) {
      if (Math.abs(entries[k]) <= largest) continue;
      best = rows[k];
      // Ties go to the first, and not to rounding, which would change with the unit.
      largest = Math.abs(entries[k]) * (1 + 1e-9);
    }
    if (best >= 0) for (const changed of tableau.pivot(best, column)) waiting.add(changed);
  }
}

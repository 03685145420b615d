import { type RowConflict, denseConflict } from '@foodweb/numerics/sparse';
import type { Limit, ModelRow } from '../system/rows.ts';
import type { Unknowns } from '../system/unknowns.ts';

/** A shortfall below this share of the bounds that make it may be rounding, and is left to the whole model. */
const CLEAR_SHORTFALL = 1e-9;

/**
 * A conflict within the rows of one biomass or flux, such as a survey that jumps further than inertia
 * allows. Most conflicts are of this kind, and they are found far faster than the whole model is solved.
 * The rows that share a quantity with the `suspect` are tried first.
 */
export function localConflict(
  rows: readonly ModelRow[],
  unknowns: Unknowns,
  suspect?: Limit,
): RowConflict | undefined {
  const groups = unknowns.names.map((): number[] => []);
  rows.forEach(({ terms }, row) => {
    if (terms.length === 0) return;
    const quantity = unknowns.quantityOf(terms[0].variable);
    if (terms.every(({ variable }) => unknowns.quantityOf(variable) === quantity))
      groups[quantity].push(row);
  });
  const isSuspect = (group: readonly number[]): boolean =>
    group.some((row) => rows[row].limit === suspect);
  for (const group of [...groups.filter(isSuspect), ...groups.filter((one) => !isSuspect(one))]) {
    if (group.length === 0) continue;
    const found = denseConflict(group.map((row) => rows[row]));
    if (found === undefined) continue;
    const parts = found.rows.map((part) => ({ ...part, row: group[part.row] }));
    const size = parts.reduce(
      (sum, { row, side, weight }) => sum + weight * Math.abs(rows[row][side]),
      0,
    );
    if (found.shortfall > CLEAR_SHORTFALL * size)
      return { rows: parts, shortfall: found.shortfall };
  }
  return undefined;
}

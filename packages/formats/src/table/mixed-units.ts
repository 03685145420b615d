import { parseUnit, sizeRatio } from './biomass-units.ts';
import type { Table } from './table.ts';
import { unitsOf } from './units.ts';

export type PlacedColumn = readonly [table: Table, column: number];

/** The first of some columns of amounts whose unit differs from an earlier one's, and that in words. */
export function mixedUnits(
  columns: readonly PlacedColumn[],
): { at: PlacedColumn; problem: string } | undefined {
  const [first, ...rest] = columns.flatMap((at) => {
    const unit = parseUnit(unitsOf(...at));
    return unit === undefined ? [] : [{ at, unit }];
  });
  const other = rest.find(({ unit }) => sizeRatio(unit, first.unit) !== 1);
  if (other === undefined) return undefined;
  const [table, column] = first.at;
  return {
    at: other.at,
    problem: `its unit is "${unitsOf(...other.at)}", but "${table.header[column]}" has another. Units of biomass are not converted: use one throughout.`,
  };
}

export function refuseMixedUnits(columns: readonly PlacedColumn[]): void {
  const { at, problem = '' } = mixedUnits(columns) ?? {};
  at?.[0].complain(at[0].headerRow, at[1], problem);
}

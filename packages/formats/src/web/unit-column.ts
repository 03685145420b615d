import { AMOUNT_TRAITS } from '@foodweb/core/internal/web';
import { listOf } from '@foodweb/core';
import { amountFactor, parseUnit } from '../table/biomass-units.ts';
import { isMissing } from '../table/numbers.ts';
import type { Table } from '../table/table.ts';
import { UNIT_KEYS, meantTrait } from '../table/vocabulary.ts';

/** The unit of a column of masses, if a column such as "Biomass unit", or "Unit" right after it, gives one. */
export function unitInColumn(table: Table, column: number, of: 'species' | 'links'): string {
  const trait = meantTrait(table.titles[column], of) ?? '';
  if (trait !== 'bodyMass' && !AMOUNT_TRAITS.includes(trait)) return '';
  const named = table.keys.findIndex((key) =>
    UNIT_KEYS.some((end) => key === table.keys[column] + end),
  );
  const isNext = /^(?:mass|weight)?units?$/.test(table.keys[column + 1] ?? '');
  if (named < 0 && !isNext) return '';
  const unitColumn = named < 0 ? column + 1 : named;
  const filled = table.rows.filter((row) => !isMissing(table.text(row, column)));
  const cells = filled.map((row) => table.text(row, unitColumn)).filter((cell) => !isMissing(cell));
  const units = [...new Set(cells)];
  const [first = ''] = units;
  const isAlike = (unit: string): boolean =>
    unit === first || (parseUnit(unit) !== undefined && amountFactor(unit, first) === 1);
  if (!units.every(isAlike))
    table.complain(
      table.headerRow,
      unitColumn,
      `"${table.header[column]}" is in several units (${listOf(units, 4)}). Convert it to one.`,
    );
  return first;
}

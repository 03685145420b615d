// What a table of series says of all its values at once: in a title, in a note, or in the corner.
import { type Account, rowPlace } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { unitInText } from '../table/biomass-units.ts';
import type { Table } from '../table/table.ts';
import { SPECIES_KEYS } from '../table/vocabulary.ts';
import type { Layout } from './layout.ts';
import { type Meaning, meaningOf } from './quantities.ts';

/** With the years across, the header of the names is the only place for a label such as "Catch (t)". */
export function cornerOf(
  table: Table,
  layout: Layout,
  column: number | undefined,
): (Meaning & { label: string }) | undefined {
  if (layout.timeColumn >= 0 || column === undefined) return undefined;
  const label = table.titles[column] ?? '';
  const meaning = meaningOf(label);
  const unit = unitInText(label) ?? '';
  // "Age group" heads names, and does not say that the values are ages.
  const headsNames =
    SPECIES_KEYS.includes(table.keys[column]) || (meaning.quantity === 'other' && !meaning.isPlain);
  if (headsNames) return { label, unit, isPlain: true };
  return { ...meaning, label, unit: unit || (meaning.isPlain ? meaning.unit : '') };
}

/** The unit that the titles above a table and the notes under it give, if they give just one. It is for the series that state none. */
export function captionUnit(table: Table, account: Account, { warn }: ReadOptions): () => string {
  const notes = table.rows.slice(
    table.rows.findLastIndex(({ cells }) => cells.filter(Boolean).length > 1) + 1,
  );
  const stating = [...table.preamble, ...notes].flatMap((row) => {
    const unit = unitInText(row.cells.filter(Boolean).join(', '));
    return unit === undefined ? [] : [{ row, unit }];
  });
  if (new Set(stating.map(({ unit }) => unit)).size !== 1) return () => '';
  const [{ row, unit }] = stating;
  account.read(rowPlace(table.name, row), 'the unit of the series that state none', unit);
  let isUsed = false;
  return () => {
    if (!isUsed) warn?.(`In ${table.name}, the unit ${unit} was taken from row ${row.number}.`);
    isUsed = true;
    return unit;
  };
}

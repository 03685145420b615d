import type { ReadOptions } from '../source.ts';
import type { Sheet } from '../table/sheet.ts';
import { Table } from '../table/table.ts';
import { type LinkEntry, itemsOf } from './entry.ts';
import { refuseRepeats, traitColumn, traitsOf } from './trait-columns.ts';

const PREY_KEYS = ['prey', 'resource', 'preyname'];
const PREDATOR_KEYS = ['predator', 'consumer', 'predatorname'];
/** Graph tools' names for the ends of an arrow, which do not say who eats whom. */
const ARROW_KEYS = [
  ['from', 'to'],
  ['source', 'target'],
];

export function findLinkList(sheet: Sheet, options: ReadOptions): Table | undefined {
  for (const ends of [
    [PREY_KEYS, PREDATOR_KEYS],
    ...ARROW_KEYS.map((pair) => pair.map((key) => [key])),
  ]) {
    const table = Table.find(sheet, ends, options);
    if (table !== undefined) return table;
  }
  return undefined;
}

/** Reads a row per link. `names` are the known species, in which a | is no separator. */
export function readLinkList(
  table: Table,
  names: ReadonlySet<string>,
  { warn }: ReadOptions,
): LinkEntry[] {
  let ends = [table.column(PREY_KEYS), table.column(PREDATOR_KEYS)];
  if (ends.includes(-1)) {
    ends =
      ARROW_KEYS.map((pair) => pair.map((key) => table.column([key]))).find(
        (pair) => !pair.includes(-1),
      ) ?? ends;
    const [from, to] = ends.map((column) => table.header[column]);
    warn?.(
      `In ${table.name}, "${from}" was read as the prey and "${to}" as the predator. Name the columns prey and predator to settle it.`,
    );
  }
  const [preyColumn, predatorColumn] = ends;
  const columns = table.otherColumns(...ends).map((column) => traitColumn(table, column, false));
  refuseRepeats(table, columns, ['prey', 'predator']);
  const columnOf = new Map<string | undefined, number>([
    ...columns.map(({ trait, column }) => [trait, column] as const),
    ['prey', preyColumn],
    ['predator', predatorColumn],
  ]);
  return table.rows.flatMap((row) => {
    const [cell, predator] = ends.map((column) => table.text(row, column));
    const prey = names.has(cell) || columns.length > 0 ? [cell] : itemsOf(cell);
    if (predator === '' || prey.includes('')) {
      table.complain(
        row,
        predator === '' ? predatorColumn : preyColumn,
        'a link needs both a prey and a predator.',
      );
      return [];
    }
    if (columns.length > 0 && names.size === 0 && cell.includes('|'))
      table.complain(row, preyColumn, 'where links have traits, each needs a row of its own.');
    const traits = traitsOf(columns, row);
    return prey.map((name) => ({
      prey: name,
      predator,
      traits,
      locate: (field?: string) => table.locate(row, columnOf.get(field)),
    }));
  });
}

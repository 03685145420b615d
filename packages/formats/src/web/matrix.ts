import { InputError } from '@foodweb/core';
import { WEB_LIMITS } from '@foodweb/core/internal/web';
import type { ReadOptions } from '../source.ts';
import { NameMatcher } from '../table/names.ts';
import { type Row, WEB_SHEET } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import type { LinkEntry } from './entry.ts';
import { PREDATOR_WORD, PREY_WORD, isTick } from './matrix-layout.ts';

type Side = 'rows' | 'columns';

interface Mark {
  readonly row: Row;
  readonly column: number;
  readonly value: number;
}

/** As in "Grand Total", "Column sum" or "Total diet". */
const SUMS =
  /^(?:import|(?:(?:grand|row|col|column|diet|sub)[\s._-]*)?(?:sum|total)s?(?:[\s._-]*(?:diet|intake|result|of .*|\(.*\)|%))?)$/i;
/** Diets are often printed to two digits. */
const ROUNDING = 0.02;

/** Reads an adjacency, diet or flow matrix. A blank or 0 is no link. */
export function readMatrix(
  table: Table,
  species: readonly string[] | undefined,
  options: ReadOptions,
): { names: string[]; links: LinkEntry[] } {
  const isSum = (label: string): boolean => SUMS.test(label) && !species?.includes(label);
  const rows = table.rows.filter(({ cells }) => !isSum(cells[0]));
  const columns = table.valueColumns(0).filter((column) => !isSum(table.header[column]));
  const size = Math.max(rows.length, columns.length);
  if (size > WEB_LIMITS.species)
    throw new InputError(`${table.name} has ${size} species. ${WEB_SHEET.advice}`);
  for (const label of new Set([
    ...table.rows.map(({ cells }) => cells[0]),
    ...table.header.slice(1),
  ])) {
    if (isSum(label)) options.warn?.(`In ${table.name}, "${label}" was not read as a species.`);
    else if (species === undefined && /\b(?:sum|total)s?\b/i.test(label))
      options.warn?.(
        `In ${table.name}, "${label}" was read as a species. Remove it if it is a sum.`,
      );
  }
  const matcher = new NameMatcher(species ?? rows.map(({ cells }) => cells[0]));
  const titles = table.header.map((title) => matcher.findHeader(title) ?? title);

  const marks: Mark[] = [];
  const labels = new Set<string>();
  for (const row of rows) {
    const [label] = row.cells;
    if (label === '') table.complain(row, 0, 'this row needs the name of a species.');
    else if (labels.size === labels.add(label).size)
      table.complain(row, 0, `${label} is repeated.`);
    for (const column of columns) {
      const value =
        row.cells[column] === '0'
          ? 0
          : isTick(table.text(row, column))
            ? 1
            : (table.amount(row, column) ?? 0);
      if (value > 0 && marks.push({ row, column, value }) > WEB_LIMITS.links)
        throw new InputError(
          `${table.name} has more than ${WEB_LIMITS.links} links. ${WEB_SHEET.advice}`,
        );
    }
  }
  const isWeighted = marks.some(({ value }) => value !== 1);
  const trait = /flow(?!er)/i.test(`${table.label} ${table.header[0]}`)
    ? 'flow'
    : isWeighted
      ? 'diet'
      : undefined;
  if (trait === 'flow')
    options.warn?.(`The values of ${table.name} were read as flows, as its name or corner says.`);
  const side = predatorSide(table, trait === 'diet' ? marks : [], options);
  // Links are listed by predator whichever way the matrix is turned.
  const ordered = side === 'rows' ? marks : marks.toSorted((a, b) => a.column - b.column);
  return {
    names: [...new Set([...labels, ...columns.map((column) => titles[column])])],
    links: ordered.map(({ row, column, value }) => {
      const ends = [row.cells[0], titles[column]];
      const [prey, predator] = side === 'columns' ? ends : ends.toReversed();
      return {
        prey,
        predator,
        traits: trait === undefined ? {} : { [trait]: value },
        locate: () => table.locate(row, column),
      };
    }),
  };
}

function predatorSide(
  table: Table,
  shares: readonly Mark[],
  { predators, warn }: ReadOptions,
): Side {
  const [corner] = table.header;
  const labelled = sideInCorner(corner);
  const [byRow, byColumn] = [
    addsToOne(shares, ({ row }) => row.number),
    addsToOne(shares, ({ column }) => column),
  ];
  // A lone word may as well head the names across as those down.
  const isLoneWord = /^\w+$/.test(corner);
  if (isLoneWord && predators !== undefined) return predators;
  if (isLoneWord && labelled === (byRow ? 'columns' : 'rows') && byRow !== byColumn)
    throw new InputError(
      `${table.name}: its corner, "${corner}", puts the predators in the ${labelled}, but the diets add up the other way. Settle it with --predators columns or --predators rows.`,
    );
  if (labelled !== undefined && predators !== undefined && labelled !== predators)
    throw new InputError(
      `${table.name}: its corner, "${corner}", puts the predators in the ${labelled}, but --predators says ${predators}.`,
    );
  const stated = labelled ?? predators;
  if (stated !== undefined) return stated;
  if (byRow === byColumn)
    throw new InputError(
      `${table.name} is a matrix that could be read either way round. Settle it with --predators columns or --predators rows, or write "prey \\ predator" in its corner if the rows are the prey.`,
    );
  const side = byRow ? 'rows' : 'columns';
  warn?.(
    `The ${side} of ${table.name} each add up to a whole diet, so they were read as the predators. --predators settles it.`,
  );
  return side;
}

/** A corner names the rows first, as in "prey \ predator", unless it says more. */
function sideInCorner(corner: string): Side | undefined {
  const [prey, predator] = [PREY_WORD, PREDATOR_WORD].map((word) => corner.search(word));
  if (prey < 0 && predator < 0) return undefined;
  const preyFirst = predator < 0 || (prey >= 0 && prey < predator);
  const [down, across] = [/\brows?\b|↓/i, /\bcol(?:umn)?s?\b|→/i].map((word) =>
    corner.search(word),
  );
  // A lone arrow, as in "predator → prey", tells of feeding and not of the layout.
  if (down < 0 && corner.includes('→')) return undefined;
  const columnsFirst = across >= 0 && (down < 0 || across < down);
  return preyFirst === columnsFirst ? 'rows' : 'columns';
}

function addsToOne(shares: readonly Mark[], lineOf: (mark: Mark) => number): boolean {
  const sums = new Map<number, number>();
  for (const mark of shares) sums.set(lineOf(mark), (sums.get(lineOf(mark)) ?? 0) + mark.value);
  return [1, 100].some((whole) =>
    [...sums.values()].every((sum) => Math.abs(sum / whole - 1) <= ROUNDING),
  );
}

import { InputError, counted, listOf } from '@foodweb/core';
import { columnText } from '@foodweb/core/internal/validation';
import { WEB_LIMITS } from '@foodweb/core/internal/web';
import type { Account } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { splitUnits } from '../table/headers.ts';
import { scaled } from '../table/numbers.ts';
import { WEB_SHEET } from '../table/sheet.ts';
import { Table } from '../table/table.ts';
import { kilogramsPer, unitProblem } from '../table/units.ts';
import type { Fields, LinkEntry, Linkage } from '../web/entry.ts';
import { isNoLink, isTick } from './cells.ts';
import { flowClaim } from './corner.ts';
import type { Matrix } from './layout.ts';
import { type Line, type Lines, nameLines, placeOf, sortLines, warnOfUnpaired } from './lines.ts';
import { areWholeDiets, predatorSide } from './orientation.ts';

/** A cell that holds a link. A tick has no value. */
interface Mark {
  readonly row: Line;
  readonly column: Line;
  readonly value?: number;
}

const MARGIN_REASONS = {
  sum: 'a sum, and no species',
  import: 'food from outside, and no species',
  other: 'a margin, and no species',
  trait: 'a trait, and no species',
};

/** Reads an adjacency, diet or flow matrix. A blank or 0 is no link. `species` are those of a table beside it. */
export function readMatrix(
  matrix: Matrix,
  species: readonly string[] | undefined,
  account: Account,
  options: ReadOptions,
): Linkage {
  const { sheet, header, body } = matrix;
  const [corner] = header.cells;
  // Repeated and missing labels are dealt with below, where the other side may supply them.
  const table = new Table(
    { ...sheet, rows: [header, ...body] },
    0,
    { decimal: options.decimal },
    { repeats: true, gaps: true },
  );
  const width = table.rows.reduce(
    (widest, { cells }) => Math.max(widest, cells.length),
    header.cells.length,
  );
  const labels = Array.from({ length: width }, (_, column) => header.cells[column] ?? '');
  const sorted = withoutBlankSums(
    table,
    sortLines(table, labels, species, account, options),
    account,
  );
  const size = Math.max(sorted.rows.length, sorted.columns.length);
  if (size > WEB_LIMITS.species)
    throw new InputError(`${table.name} has ${size} species. ${WEB_SHEET.advice}`);
  const lines = nameLines(table, sorted, species, options);
  const marks = marksOf(table, lines);
  const { traits, biomassUnit } = readMargins(table, lines, species === undefined, account);

  const isWeighted = marks.some(({ value = 1 }) => value !== 1);
  const wholeDiets = {
    rows: isWeighted && addsUp(table, lines, marks, 'row'),
    columns: isWeighted && addsUp(table, lines, marks, 'column'),
  };
  const claim = flowClaim(corner, sheet.label);
  const isFlow =
    claim === 'stated' ||
    (claim === 'hinted' && isWeighted && !wholeDiets.rows && !wholeDiets.columns);
  const trait = isFlow ? 'flow' : isWeighted ? 'diet' : undefined;
  const side = predatorSide(
    table.name,
    corner,
    isFlow ? { rows: false, columns: false } : wholeDiets,
    options,
  );

  const contents = { flow: 'flows', diet: 'diets', none: 'links' }[trait ?? 'none'];
  account.read(table.name, `a matrix of ${contents}, with the predators in the ${side}`);
  account.preamble(table.name, matrix.preamble);
  for (const { part, reason } of matrix.omitted)
    account.passOver({ source: table.name, part }, reason);
  enterSpan(table, lines.rows, side === 'rows' ? 'predator' : 'prey', account);
  enterSpan(table, lines.columns, side === 'rows' ? 'prey' : 'predator', account);
  for (const assumption of matrix.assumed) options.warn?.(`In ${table.name}, ${assumption}.`);
  if (isFlow)
    options.warn?.(`The values of ${table.name} were read as flows, as its name or corner says.`);
  const ticks = trait === undefined ? 0 : marks.filter(({ value }) => value === undefined).length;
  if (ticks > 0)
    options.warn?.(
      `In ${table.name}, a mark and no number stands for ${counted(ticks, 'link')}. Such a link has no ${trait}.`,
    );
  if (species === undefined) {
    warnOfUnpaired(table, lines, options);
    warnOfSums(table, lines, options);
  }

  // Links are listed by predator whichever way the matrix is turned. Merged repeats give a link once.
  const links = new Map<string, LinkEntry>();
  for (const { row, column, value } of side === 'rows'
    ? marks
    : marks.toSorted((a, b) => a.column.at - b.column.at)) {
    const prey = side === 'columns' ? row.name : column.name;
    const predator = side === 'columns' ? column.name : row.name;
    links.set(`${prey}\n${predator}`, {
      prey,
      predator,
      traits: trait === undefined ? {} : { [trait]: value },
      locate: () => table.locate(table.rows[row.at], column.at),
    });
  }
  const names = [...new Set([...lines.rows, ...lines.columns].map(({ name }) => name))];
  return { table, names, traits, biomassUnit, links: [...links.values()] };
}

function marksOf(table: Table, { rows, columns }: Lines): Mark[] {
  const marks: Mark[] = [];
  for (const row of rows) {
    const cells = table.rows[row.at];
    for (const column of columns) {
      const text = table.text(cells, column.at);
      if (isNoLink(text)) continue;
      const value = isTick(text) ? undefined : (table.amount(cells, column.at) ?? 0);
      if (value !== 0) marks.push({ row, column, value });
    }
    if (marks.length > WEB_LIMITS.links)
      throw new InputError(
        `${table.name} has more than ${WEB_LIMITS.links} links. ${WEB_SHEET.advice}`,
      );
  }
  return marks;
}

/** The number where two lines cross, or 0. It raises no complaint. */
function valueAt(table: Table, one: Line, other: Line): number {
  const row = table.rows[one.side === 'row' ? one.at : other.at];
  const column = one.side === 'row' ? other.at : one.at;
  return row.values?.[column] ?? table.parse(table.text(row, column)) ?? 0;
}

/** Whether the lines of one side are whole diets, with or without their imported food. */
function addsUp(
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
function withoutBlankSums(table: Table, lines: Lines, account: Account): Lines {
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

function warnOfSums(table: Table, { rows, columns }: Lines, { warn }: ReadOptions): void {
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

/** A margin of biomass or body mass gives that trait, unless a table of species does. The other margins are left out. */
function readMargins(
  table: Table,
  lines: Lines,
  givesTraits: boolean,
  account: Account,
): Pick<Linkage, 'traits' | 'biomassUnit'> {
  const traits = new Map<string, Fields>();
  const done = new Set<string>();
  let biomassUnit: string | undefined;
  for (const line of lines.margins) {
    const { margin, side, at } = line;
    const [, unit] = splitUnits(line.name);
    const trait =
      margin.kind === 'trait' && givesTraits && !done.has(margin.trait) ? margin.trait : '';
    const factor = factorOf(trait, unit);
    if (factor === undefined) {
      if (margin.kind === 'remarks') account.passOver(placeOf(table, line), 'remarks');
      else account.leaveOut(placeOf(table, line), MARGIN_REASONS[margin.kind]);
      continue;
    }
    account.read(placeOf(table, line), trait, unit);
    done.add(trait);
    if (trait === 'biomass' && unit !== '') biomassUnit = unit;
    for (const owner of side === 'row' ? lines.columns : lines.rows) {
      const value =
        side === 'row'
          ? table.amount(table.rows[at], owner.at)
          : table.amount(table.rows[owner.at], at);
      if (value !== undefined && (value > 0 || trait === 'biomass'))
        traits.set(owner.name, { ...traits.get(owner.name), [trait]: scaled(value, factor) });
    }
  }
  return { traits, biomassUnit };
}

function factorOf(trait: string, unit: string): number | undefined {
  if (trait === 'bodyMass') return kilogramsPer(unit || 'kg');
  return trait === 'biomass' && unitProblem(unit, trait) === undefined && !unit.includes('%')
    ? 1
    : undefined;
}

function enterSpan(table: Table, lines: readonly Line[], role: string, account: Account): void {
  if (lines.length === 0) return;
  const label =
    lines.length > 3
      ? `${lines[0].name} to ${lines.at(-1)?.name}`
      : listOf(lines.map(({ name }) => name));
  account.read(
    { source: table.name, part: { kind: lines[0].side, label } },
    counted(lines.length, role, role === 'prey' ? role : `${role}s`),
  );
}

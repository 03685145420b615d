import { InputError, counted, listOf } from '@foodweb/core';
import { WEB_LIMITS } from '@foodweb/core/internal/web';
import { type Account, convertedText } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { amountFactor, kilogramsPer, splitAnyUnit, unitInText } from '../table/biomass-units.ts';
import { scaled } from '../table/numbers.ts';
import { WEB_SHEET } from '../table/sheet.ts';
import { Table } from '../table/table.ts';
import { mismatchOf, unitProblem } from '../table/units.ts';
import type { Fields, LinkEntry, Linkage } from '../web/entry.ts';
import { isNoLink, isTick } from './cells.ts';
import { flowClaim } from './corner.ts';
import type { Matrix } from './layout.ts';
import {
  type Line,
  type Lines,
  type Mark,
  nameLines,
  placeOf,
  sortLines,
  warnOfUnpaired,
} from './lines.ts';
import { MARGIN_REASONS } from './margins.ts';
import { predatorSide } from './orientation.ts';
import { addsUp, warnOfSums, withoutBlankSums } from './sums.ts';
import { withoutUnknownMargins } from './unknown-margins.ts';

/** Reads an adjacency, diet or flow matrix. A blank or 0 is no link. `species` and `webUnit` are those of a table beside it. */
export function readMatrix(
  matrix: Matrix,
  species: readonly string[] | undefined,
  webUnit: string | undefined,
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
  const named = nameLines(table, sorted, species, options);
  const { lines, marks } = withoutUnknownMargins(
    table,
    { lines: named, marks: marksOf(table, named) },
    species,
    account,
    options,
  );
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
  const { factor, unit } = isFlow
    ? flowUnit(matrix, webUnit ?? biomassUnit)
    : { factor: 1, unit: '' };
  account.read(table.name, `a matrix of ${contents}, with the predators in the ${side}`, unit);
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
      traits:
        trait === undefined ? {} : { [trait]: value === undefined ? value : scaled(value, factor) },
      locate: () => table.locate(table.rows[row.at], column.at),
    });
  }
  const names = [...new Set([...lines.rows, ...lines.columns].map(({ name }) => name))];
  return { table, names, traits, biomassUnit, links: [...links.values()] };
}

/** The unit that the corner or a title gives to flows, and its factor to the web's. */
function flowUnit(
  { sheet, header, preamble }: Matrix,
  webUnit: string | undefined,
): { factor: number; unit: string } {
  const texts = [header.cells[0], ...preamble.flatMap(({ cells }) => cells)];
  const unit = texts.map(unitInText).find(Boolean) ?? '';
  const factor = amountFactor(unit, webUnit);
  const problem = unitProblem(unit, 'flow');
  if (problem !== undefined || factor === undefined)
    throw new InputError(`${sheet.name}: ${problem ?? mismatchOf(unit, webUnit)}`);
  return { factor, unit: factor === 1 ? unit : convertedText(unit, webUnit) };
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
    const { unit } = splitAnyUnit(line.name);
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

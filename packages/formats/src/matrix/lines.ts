// The species of a matrix: which rows and columns are species, and which of them are the same one.
import { counted, listOf } from '@foodweb/core';
import { isLikelySlip, nearestName } from '@foodweb/core/internal/validation';
import type { Account, Place } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import { isNote, titleFor } from '../table/headers.ts';
import { NameMatcher } from '../table/names.ts';
import type { Row } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { isNoLink, isValue, widthOf } from './cells.ts';
import { type Margin, isShort, marginOf } from './margins.ts';

/** A row or a column. */
export interface Line {
  readonly side: 'row' | 'column';
  /** Among the table's rows, or its columns. */
  readonly at: number;
  /** As the file writes it. */
  readonly label: string;
  readonly name: string;
}

export interface Lines {
  readonly rows: readonly Line[];
  readonly columns: readonly Line[];
  readonly margins: readonly (Line & { readonly margin: Margin })[];
}

/** A cell that holds a link. A tick has no value. */
export interface Mark {
  readonly row: Line;
  readonly column: Line;
  readonly value?: number;
}

export function placeOf(table: Table, { side, label, at }: Line): Place {
  const number = side === 'row' ? table.rows[at].number : at + 1;
  return { source: table.name, part: { kind: side, label: label || `${side} ${number}` } };
}

export function cellsOf(table: Table, { side, at }: Line): readonly string[] {
  return side === 'row'
    ? table.rows[at].cells.slice(1)
    : table.rows.map((row) => table.text(row, at));
}

/** Sorts the rows and columns into species, margins and what is left out. `species` are those of a table beside it. */
export function sortLines(
  table: Table,
  labels: readonly string[],
  species: readonly string[] | undefined,
  account: Account,
  options: ReadOptions,
): Lines {
  const lineOf = (side: Line['side'], label: string, at: number): Line => ({
    side,
    at,
    label,
    name: titleFor(label, options),
  });
  const rows = table.rows.map(({ cells }, at) => lineOf('row', cells[0], at));
  const columns = labels.map((label, at) => lineOf('column', label, at)).slice(1);
  const known = new NameMatcher(species ?? []);
  const opposite = {
    row: new NameMatcher(columns.map(({ name }) => name)),
    column: new NameMatcher(rows.map(({ name }) => name)),
  };
  const all = [...rows, ...columns];
  const hasCodes = all.some(({ name }) => isShort(name) && marginOf(name) === undefined);
  // Where no link is written as a blank, a row without values is no species.
  const lastLabel = labels.findLastIndex(Boolean);
  const isFilled = table.rows.every(
    (row) =>
      isBare(row) || row.cells.slice(1, lastLabel + 1).filter(Boolean).length >= lastLabel - 1,
  );
  // In a square matrix, the other side may supply a missing label.
  const hasCounterpart = ({ side, at }: Line): boolean =>
    rows.length === columns.length && (side === 'row' ? columns[at] : rows[at - 1]).label !== '';

  const kept: Line[] = [];
  const margins: (Line & { margin: Margin })[] = [];
  for (const line of all) {
    const { side, label, name, at } = line;
    const isPaired = name !== '' && opposite[side].findHeader(name) !== undefined;
    const margin = isShort(name) && (isPaired || hasCodes) ? undefined : marginOf(name);
    if (name !== label && /^species\b/i.test(name)) kept.push({ ...line, name: label });
    else if (label !== '' && name === '') account.passOver(placeOf(table, line), 'as asked');
    else if (known.findHeader(name) !== undefined) kept.push(line);
    else if (margin !== undefined) margins.push({ ...line, margin });
    else if (isPaired) kept.push(line);
    else if (label === '' && !hasCounterpart(line) && cellsOf(table, line).every(isNoLink))
      continue;
    else if (side === 'column' && holdsText(cellsOf(table, line)))
      account.leaveOut(placeOf(table, line), 'text, and not links');
    else if (
      side === 'row' &&
      isBare(table.rows[at]) &&
      (isNote(label) || (isFilled && columns.length > 2))
    )
      account.leaveOut(placeOf(table, line), 'a heading or a note, with no values');
    else kept.push(line);
    if (name !== label && name !== '' && margin === undefined)
      account.read(placeOf(table, line), name);
  }
  return {
    rows: kept.filter(({ side }) => side === 'row'),
    columns: kept.filter(({ side }) => side === 'column'),
    margins,
  };
}

function isBare(row: Row): boolean {
  return widthOf(row) === 1;
}

function holdsText(cells: readonly string[]): boolean {
  const given = cells.filter((cell) => !isNoLink(cell));
  return given.length > 1 && !given.some(isValue);
}

/** Gives each column the name of its row, where it has one, and tells apart the lines that repeat a name. */
export function nameLines(
  table: Table,
  lines: Lines,
  species: readonly string[] | undefined,
  { warn }: ReadOptions,
): Lines {
  const matcher = new NameMatcher(species ?? lines.rows.map(({ name }) => name));
  // R puts an X before a header that starts with a digit, and .1 after one that it has seen.
  const rowName = (title: string): string =>
    matcher.findHeader(title) ?? matcher.findMangled(title.replace(/^X(?=[\d.])/, '')) ?? title;
  const isMirrored =
    lines.rows.length === lines.columns.length &&
    lines.columns.every(({ name }, k) => {
      const down = lines.rows[k].name;
      return name === '' || down === ''
        ? name !== down
        : [name, name.replace(/\.\d+$/, '')].some((title) => rowName(title) === down);
    });
  const rows = lines.rows.map((line, k) =>
    isMirrored ? { ...line, name: line.name || lines.columns[k].name } : line,
  );
  const columns = lines.columns.map((line, k) => ({
    ...line,
    name: isMirrored ? rows[k].name : rowName(line.name),
  }));
  for (const { side, at, name } of [...rows, ...columns]) {
    if (name !== '') continue;
    if (side === 'row') table.complain(table.rows[at], -1, 'this row needs the name of a species.');
    else table.complain(table.headerRow, -1, `column ${at + 1} needs the name of a species.`);
  }

  const down = countNames(rows);
  const across = countNames(columns);
  const repeated = [
    ...new Set(
      [...down, ...across]
        .filter(([name, count]) => name !== '' && count > 1)
        .map(([name]) => name),
    ),
  ];
  if (repeated.length === 0) return { ...lines, rows, columns };
  const canPair = (name: string): boolean =>
    !down.has(name) || !across.has(name) || down.get(name) === across.get(name);
  const numbered = species === undefined ? repeated.filter(canPair) : [];
  const merged = repeated.filter((name) => !numbered.includes(name));
  if (numbered.length > 0)
    warn?.(
      `In ${table.name}, ${quoted(numbered)} ${numbered.length === 1 ? 'is' : 'are'} repeated. Each repeat was read as another species, such as "${numbered[0]} (2)". Merge them if they are the same.`,
    );
  const isBinary = (name: string): boolean =>
    [...rows, ...columns].every(
      (line) =>
        line.name !== name || cellsOf(table, line).every((cell) => cell === '1' || isNoLink(cell)),
    );
  for (const name of merged.filter((one) => species !== undefined || !isBinary(one)))
    table.problems.push(
      `${table.name}: ${name} is repeated, in ${counted(down.get(name) ?? 0, 'row')} and ${counted(across.get(name) ?? 0, 'column')}. Merge them, or give each its own name.`,
    );
  if (merged.length > 0 && species === undefined && merged.every(isBinary))
    warn?.(
      `In ${table.name}, ${quoted(merged)} ${merged.length === 1 ? 'is' : 'are'} repeated on one side. The repeats were read as one species, with all their links.`,
    );
  const taken = new Set([...down.keys(), ...across.keys()]);
  return {
    ...lines,
    rows: withNumbers(rows, numbered, taken),
    columns: withNumbers(columns, numbered, taken),
  };
}

function quoted(names: readonly string[]): string {
  return listOf(
    names.map((name) => `"${name}"`),
    4,
  );
}

function countNames(lines: readonly Line[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { name } of lines) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

function withNumbers(
  lines: readonly Line[],
  names: readonly string[],
  taken: ReadonlySet<string>,
): Line[] {
  const last = new Map<string, number>();
  return lines.map((line) => {
    if (!names.includes(line.name)) return line;
    let number = (last.get(line.name) ?? 0) + 1;
    while (number > 1 && taken.has(`${line.name} (${number})`)) number++;
    last.set(line.name, number);
    return number === 1 ? line : { ...line, name: `${line.name} (${number})` };
  });
}

/** Without a table of species, a name that is spelt in two ways makes two species. */
export function warnOfUnpaired(
  table: Table,
  { rows, columns }: Lines,
  { warn }: ReadOptions,
): void {
  const down = new Set(rows.map(({ name }) => name));
  const across = new Set(columns.map(({ name }) => name));
  const onlyDown = [...down].filter((name) => !across.has(name));
  const onlyAcross = [...across].filter((name) => !down.has(name));
  if (onlyDown.length === down.size && down.size > 1)
    warn?.(
      `The rows and columns of ${table.name} share no name, so the web has two levels: no species both eats and is eaten.`,
    );
  const stem = (name: string): string => name.replace(/[\s\d._()]*(?:\b\p{L})?[\d.)]*$/u, '');
  const slips = onlyAcross.flatMap((name) => {
    const near = nearestName(name, onlyDown);
    const isSlip =
      near !== undefined &&
      name.length > 4 &&
      stem(name) !== stem(near) &&
      isLikelySlip(name, near);
    return isSlip ? [`"${near}" and "${name}"`] : [];
  });
  if (slips.length > 0)
    warn?.(`In ${table.name}, these were read as two species each: ${listOf(slips, 4)}.`);
}

// Which columns of a table of series hold values, and what their headers say of them.
import { type Account, columnPlace } from '../account.ts';
import { keyOf, splitUnits } from '../table/headers.ts';
import type { NameMatcher } from '../table/names.ts';
import { isMissing, looksNumeric } from '../table/numbers.ts';
import type { Table } from '../table/table.ts';
import {
  LABEL_KEYS,
  LABEL_KINDS,
  type LabelKind,
  type Labels,
  type Layout,
  labelKindOf,
} from './layout.ts';
import { type Deviation, type Meaning, meaningOf } from './quantities.ts';

export interface ValueColumn {
  readonly column: number;
  /** What the header says, where the rows name the species. */
  readonly meaning?: Meaning;
  /** What the header and the rows under it say, where each column is a series. */
  readonly labels: Labels;
  deviation?: { readonly column: number; readonly kind: Deviation; readonly unit: string };
}

export interface Columns {
  readonly labelColumns: ReadonlyMap<LabelKind, number>;
  readonly values: readonly ValueColumn[];
  /** Whether the rows name the species. If not, the columns do. */
  readonly isLong: boolean;
}

/** A species and what is measured of it, as one label gives them. */
export interface Subject {
  /** Undefined if the web has none of that name. */
  readonly species?: string;
  /** The part of the label that should be the species' name. */
  readonly written: string;
  readonly meaning: Meaning;
}

const LONGEST_LABEL = 200;
const MOST_QUANTITIES = 100;
/** Headers that are never a slip for a species, however near: "Date" beside "Dace". */
const CONTEXT =
  /^(?:date|day|month|quarter|season|site|station|area|region|lake|source|reference|id)$/;

export function columnsOf(
  table: Table,
  layout: Layout,
  matcher: NameMatcher,
  account: Account,
): Columns {
  const labelColumns = findLabelColumns(table, layout, matcher);
  const isLong = labelColumns.has('species') || labelColumns.has('pool');
  if (layout.timeColumn < 0) {
    const values = [...layout.yearColumns.keys()].map((column) => ({ column, labels: {} }));
    return { labelColumns, values, isLong };
  }
  const candidates = table.valueColumns(
    layout.timeColumn,
    layout.monthColumn,
    ...labelColumns.values(),
  );
  const values = isLong
    ? longValues(table, layout, candidates)
    : wideValues(table, layout, candidates, matcher, account);
  return { labelColumns, values, isLong };
}

function findLabelColumns(
  table: Table,
  layout: Layout,
  matcher: NameMatcher,
): Map<LabelKind, number> {
  const found = new Map<LabelKind, number>();
  if (layout.headRows.length > 0) return found;
  for (const kind of LABEL_KINDS) {
    const column = table.column(LABEL_KEYS[kind]);
    if (column < 0 || column === layout.timeColumn) continue;
    // A species may be called "Pool" or "Scale".
    if (kind !== 'species' && matcher.find(table.titles[column]) !== undefined) continue;
    if (table.keys[column] === 'survey' && holdsNumbers(table, layout, column)) continue;
    found.set(kind, column);
  }
  // "Type" may as well sort the species, into fish and birds.
  const type = found.get('quantity') ?? -1;
  if (['type', 'kind'].includes(table.keys[type]) && !found.has('pool')) {
    const cells = new Set(layout.body.map((row) => table.text(row, type)));
    if ([...cells].every((cell) => meaningOf(cell).quantity === undefined))
      found.delete('quantity');
  }
  if (layout.timeColumn < 0 && !found.has('species')) {
    const first = [...table.header.keys()].find(
      (column) =>
        !layout.yearColumns.has(column) &&
        ![...found.values()].includes(column) &&
        !holdsNumbers(table, layout, column),
    );
    found.set('species', first ?? 0);
  }
  if (found.has('species') && !found.has('quantity')) {
    const others = table.valueColumns(layout.timeColumn, ...found.values());
    const column = others.find((one) => namesQuantities(table, layout, one));
    if (column !== undefined) found.set('quantity', column);
  }
  return found;
}

/** Cells such as "catch" and "biomass" say what the rows measure, whatever their header. */
function namesQuantities(table: Table, layout: Layout, column: number): boolean {
  if (holdsNumbers(table, layout, column)) return false;
  const cells = new Set(layout.body.map((row) => table.text(row, column)));
  const meanings = [...cells].slice(0, MOST_QUANTITIES).map((cell) => meaningOf(cell));
  return (
    meanings.every(({ isPlain }) => isPlain) &&
    meanings.some(({ quantity }) => quantity !== undefined && quantity !== 'other')
  );
}

function holdsNumbers(table: Table, { body }: Layout, column: number): boolean {
  return looksNumeric(
    body.map((row) => table.text(row, column)).find((cell) => !isMissing(cell)) ?? '',
  );
}

/** A column of unknown meaning holds the values only if no other could. */
function longValues(table: Table, layout: Layout, candidates: readonly number[]): ValueColumn[] {
  const all = candidates.map((column) => ({
    column,
    labels: {},
    meaning: meaningOf(table.titles[column]),
  }));
  const numbers = all.filter(
    ({ column, meaning }) =>
      meaning.deviation === undefined &&
      !CONTEXT.test(table.keys[column]) &&
      (meaning.isPlain || holdsNumbers(table, layout, column)),
  );
  const known = numbers.filter(({ meaning }) => meaning.quantity !== undefined || meaning.isPlain);
  const values: ValueColumn[] = known.length === 0 && numbers.length === 1 ? numbers : known;
  const measured = values.filter(({ meaning }) => meaning?.quantity !== 'other');
  for (const { column, meaning } of all) {
    // "Biomass SD" names its owner. A plain "SD" belongs to the column before it.
    const named = measured.find(
      (value) =>
        table.keys[column].includes(table.keys[value.column]) &&
        table.keys[value.column].length > 1,
    );
    const owner = named ?? measured.findLast((value) => value.column < column) ?? measured.at(0);
    if (meaning.deviation !== undefined && owner !== undefined)
      owner.deviation ??= { column, kind: meaning.deviation, unit: meaning.unit };
  }
  return values;
}

function wideValues(
  table: Table,
  layout: Layout,
  candidates: readonly number[],
  matcher: NameMatcher,
  account: Account,
): ValueColumn[] {
  const values: (ValueColumn & { species?: string })[] = [];
  const deviations: { column: number; kind: Deviation; subject: Subject }[] = [];
  for (const column of candidates) {
    const labels: Labels = { species: table.titles[column] };
    for (const row of layout.headRows) {
      const kind = labelKindOf(keyOf(table.text(row, layout.timeColumn)));
      if (kind !== undefined && table.text(row, column) !== '')
        labels[kind] = table.text(row, column);
    }
    const subject = subjectOf(labels.species ?? '', matcher);
    const kind = labels.pool === undefined ? subject.meaning.deviation : undefined;
    if (kind !== undefined) deviations.push({ column, kind, subject });
    else if (
      subject.species === undefined &&
      labels.pool === undefined &&
      CONTEXT.test(table.keys[column])
    )
      account.leaveOut(columnPlace(table, column), 'not a species of the web');
    else values.push({ column, labels, species: subject.species });
  }
  for (const { column, kind, subject } of deviations) {
    const own = values.filter(
      ({ species }) =>
        subject.written === '' || (species !== undefined && species === subject.species),
    );
    const owner = own.findLast((value) => value.column < column) ?? own.at(0);
    if (owner !== undefined) owner.deviation ??= { column, kind, unit: subject.meaning.unit };
  }
  return values;
}

/** Splits a label such as "Polar cod catch (t)" or "harvest_Polar_cod". The longest name that fits is the species. */
export function subjectOf(label: string, matcher: NameMatcher): Subject {
  const exact = matcher.findMangled(label);
  if (exact !== undefined || label.length > LONGEST_LABEL)
    return { species: exact, written: label, meaning: meaningOf('') };
  const [title, bracket] = splitUnits(label);
  // A function may stand before the name, as in "log(Cod)".
  const wrapped = bracket === '' ? [] : [{ written: bracket, rest: title }];
  const splits = [...splitsOf(title, bracket), ...(bracket === '' ? [] : splitsOf(label, ''))]
    .concat(wrapped.filter(({ written }) => matcher.find(written) !== undefined))
    .map(({ written, rest }) => ({
      written,
      species: matcher.findMangled(written),
      meaning: meaningOf(rest),
    }))
    .filter(({ meaning }) => meaning.isPlain || meaning.quantity === 'other')
    .toSorted((a, b) => b.written.length - a.written.length);
  const plain = splits.filter(({ meaning }) => meaning.isPlain);
  return (
    splits.find(({ species }) => species !== undefined) ??
    plain.at(-1) ?? { written: label, meaning: meaningOf('') }
  );
}

/** Each way to take a name off the start or the end of a title, the whole title first. */
function splitsOf(title: string, bracket: string): { written: string; rest: string }[] {
  const withBracket = (rest: string): string =>
    bracket === '' ? rest : `${rest} (${bracket})`.trim();
  const splits = [{ written: title, rest: withBracket('') }];
  for (const gap of title.matchAll(/[\s:._,-]+/g)) {
    const before = title.slice(0, gap.index);
    const after = title.slice(gap.index + gap[0].length);
    splits.push(
      { written: before, rest: withBracket(after) },
      { written: after, rest: withBracket(before) },
    );
  }
  return [...splits, { written: '', rest: withBracket(title) }];
}

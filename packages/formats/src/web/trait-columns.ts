import type { TraitValue } from '@foodweb/core';
import { AMOUNT_TRAITS, CATEGORIES, KNOWN_TRAITS } from '@foodweb/core/internal/web';
import { keyOf } from '../table/headers.ts';
import type { PlacedColumn } from '../table/mixed-units.ts';
import { isMissing } from '../table/numbers.ts';
import type { Row } from '../table/sheet.ts';
import { type Table, looksNumeric } from '../table/table.ts';
import { unitFactor } from '../table/units.ts';
import { isBoolean, readText } from './literal.ts';

export const LINK_PREFIX = /^link\./i;
const TRAITS_BY_KEY = new Map([...KNOWN_TRAITS.keys()].map((trait) => [keyOf(trait), trait]));

/** The known trait that a header means, or else the header as it stands. */
export function traitNamed(title: string): string {
  return TRAITS_BY_KEY.get(keyOf(title)) ?? title;
}

/** Reads the cells of one column as values of one trait. */
export interface TraitColumn {
  readonly trait: string;
  readonly column: number;
  /** `text` is the cell, or one item of a list in it. */
  read(row: Row, text?: string): TraitValue | undefined;
}

/** `exact` tables were written by us: see literal.ts. */
export function traitColumn(
  table: Table,
  column: number,
  exact: boolean,
  title: string = table.header[column],
  texts: () => string[] = () => table.rows.map((row) => table.text(row, column)),
): TraitColumn {
  const trait = exact && title.startsWith('"') ? readText(title) : traitNamed(title);
  let convert: (row: Row, text: string) => TraitValue | undefined;
  if (trait === 'category') {
    convert = (_, text) => CATEGORIES.find((category) => keyOf(category) === keyOf(text)) ?? text;
  } else if (KNOWN_TRAITS.has(trait)) {
    const factor = unitFactor(table, column, trait);
    convert = (row, text) => {
      const value = table.number(row, column, text);
      // A cell with its own per cent sign is a share already.
      if (value === undefined || factor === 1 || text.endsWith('%')) return value;
      return Number((value * factor).toPrecision(15));
    };
  } else {
    // One word in a column makes all of it text, and so does a code such as 007.
    const given = exact ? [] : texts().filter((text) => !isMissing(text));
    const numbers = given.every((text) => looksNumeric(text) && !/^0\d/.test(text));
    const truths = given.every(isBoolean);
    convert = (row, text) => {
      if (numbers && looksNumeric(text)) return table.number(row, column, text);
      if (truths && isBoolean(text)) return text.toLowerCase() === 'true';
      return exact ? readText(text) : text;
    };
  }
  // Our own tables write a missing value as a blank, so a dash there may be the text of a trait.
  const isBlank = (text: string): boolean =>
    isMissing(text) && !(exact && text.length === 1 && !KNOWN_TRAITS.has(trait));
  return {
    trait,
    column,
    read: (row, text = table.text(row, column)) => (isBlank(text) ? undefined : convert(row, text)),
  };
}

/** Complains of two columns for one trait, or of a trait with one of the `reserved` names. */
export function refuseRepeats(
  table: Table,
  columns: readonly TraitColumn[],
  reserved: readonly string[],
): void {
  const seen = new Set(reserved);
  for (const { trait, column } of columns) {
    const isTwin = table.header.indexOf(table.header[column]) < column;
    if (seen.size === seen.add(trait).size && !isTwin)
      table.complain(table.headerRow, column, `another column gives ${trait} already.`);
  }
}

export function traitsOf(
  columns: readonly TraitColumn[],
  row: Row,
): Record<string, TraitValue | undefined> {
  return Object.fromEntries(columns.map((column) => [column.trait, column.read(row)]));
}

/** The columns of a table that are in the web's unit of biomass. */
export function amountColumns(table: Table): PlacedColumn[] {
  return table
    .otherColumns()
    .filter((column) =>
      AMOUNT_TRAITS.includes(traitNamed(table.header[column].replace(LINK_PREFIX, ''))),
    )
    .map((column) => [table, column]);
}

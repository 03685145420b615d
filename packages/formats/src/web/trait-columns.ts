import type { TraitValue } from '@foodweb/core';
import { AMOUNT_TRAITS, CATEGORIES, KNOWN_TRAITS } from '@foodweb/core/internal/web';
import { type Account, convertedText, leaveOutCode } from '../account.ts';
import { amountFactor, parseUnit, splitAnyUnit } from '../table/biomass-units.ts';
import { keyOf, splitUnits } from '../table/headers.ts';
import { isMissing, isMissingCode, looksNumeric, scaled } from '../table/numbers.ts';
import type { Row } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { mismatchOf, unitFactor, unitProblem } from '../table/units.ts';
import { isUnit } from '../table/units-row.ts';
import { meantTrait, spelledTrait } from '../table/vocabulary.ts';
import { itemsOf } from './entry.ts';
import { isBoolean, readText } from './literal.ts';
import { unitInColumn } from './unit-column.ts';

export const LINK_PREFIX = /^link\./i;

/** The known trait that a header spells, or else the header as it stands. */
export function traitNamed(title: string): string {
  return spelledTrait(title) ?? title;
}

/** Reads the cells of one column as values of one trait. */
export interface TraitColumn {
  readonly trait: string;
  readonly column: number;
  /** `text` is the cell, or one item of a list in it. */
  read(row: Row, text?: string): TraitValue | undefined;
}

/** How the tables of one web are read. */
export interface TraitStyle {
  /** Written by us: see literal.ts. Each header is then the very name of its trait. */
  readonly isExact: boolean;
  /** A whole cheddar community, whose columns keep their names too. */
  readonly isCommunity: boolean;
  /** Set by the column of biomass, if its header states one. */
  biomassUnit?: string;
  /** The unit that amounts are converted to: that of biomass, or else of the first column that states one. */
  amountUnit?: string;
}

interface Heading {
  readonly column: number;
  readonly trait: string;
  readonly unit: string;
  readonly texts: () => string[];
}

/** Works out the trait of each column, and enters it in the account. `isListed` cells hold a value for each prey. */
export function traitColumns(
  table: Table,
  columns: readonly number[],
  of: 'species' | 'links',
  style: TraitStyle,
  account: Account,
  isListed: boolean = false,
): TraitColumn[] {
  const isForeign = !style.isExact && !style.isCommunity;
  const written = columns.map((column): Heading => {
    const title = isListed ? table.titles[column].replace(LINK_PREFIX, '') : table.titles[column];
    const cells = (): string[] => table.rows.map((row) => table.text(row, column));
    const isRenamed = keyOf(table.header[column]) !== table.keys[column];
    // A row of units gives no trait a new name.
    const name =
      isRenamed || table.unitsRow === undefined || isListed ? title : table.header[column];
    const trait =
      style.isExact && title.startsWith('"') ? readText(title) : (spelledTrait(title) ?? name);
    return {
      column,
      trait,
      unit: splitUnits(title)[1] || (isForeign ? unitInColumn(table, column, of) : ''),
      texts: () => (isListed ? cells().flatMap(itemsOf) : cells()),
    };
  });
  const meant = written.map((heading) => (isForeign ? byOtherName(heading, of) : undefined));
  // A header with another name for a trait keeps its own, if it is not the only one for that trait.
  const isOnly = (trait: string): boolean =>
    written.filter((heading, k) => (meant[k] ?? heading).trait === trait).length === 1;
  const biomass = written
    .map((heading, k) => meant[k] ?? heading)
    .find(({ trait, unit }) => trait === 'biomass' && unit !== '');
  if (biomass !== undefined && namesUnit(biomass.unit)) style.biomassUnit ??= biomass.unit;
  style.amountUnit ??= style.biomassUnit;
  return written.map((heading, k) => {
    const other = meant[k];
    const isMeant = other !== undefined && isOnly(other.trait);
    return traitColumn(table, isMeant ? other : heading, isMeant, style, account);
  });
}

/** A bracket may also hold a symbol or a remark, as in "Biomass (B)". */
function namesUnit(text: string): boolean {
  return parseUnit(text) !== undefined || (isUnit(text) && !/\bunits?\b/i.test(text));
}

/** The column under the trait that its header is another name for, if its cells and unit suit that trait. */
function byOtherName(heading: Heading, of: 'species' | 'links'): Heading | undefined {
  if (KNOWN_TRAITS.has(heading.trait)) return undefined;
  const bare = splitAnyUnit(heading.trait);
  const trait = meantTrait(heading.trait, of) ?? meantTrait(bare.title, of);
  if (trait === undefined) return undefined;
  const unit = heading.unit || bare.unit;
  const given = heading.texts().filter((text) => !isMissing(text));
  const suits =
    trait === 'category'
      ? given.every((text) => categoryOf(text) !== undefined)
      : given.some(looksNumeric);
  const rule = KNOWN_TRAITS.get(trait);
  const isOwn =
    rule === undefined
      ? unitProblem(unit, trait) === undefined && given.every(looksNumeric)
      : (rule.of === 'links') === (of === 'links');
  return suits && isOwn ? { ...heading, trait, unit } : undefined;
}

function categoryOf(text: string): string | undefined {
  const key = keyOf(text)
    .replace(/^primaryproducer$/, 'producer')
    .replace(/^(ecto|endo)therm(?:ic)?vertebrate$/, 'vert$1');
  return CATEGORIES.find((category) => keyOf(category) === key);
}

function traitColumn(
  table: Table,
  heading: Heading,
  isMeant: boolean,
  style: TraitStyle,
  account: Account,
): TraitColumn {
  const { column, trait, unit } = heading;
  const isKnown = isMeant || KNOWN_TRAITS.has(trait);
  let convert: (row: Row, text: string) => TraitValue | undefined;
  let unitText = unit;
  if (trait === 'category') convert = (_, text) => categoryOf(text) ?? text;
  else if (isKnown) {
    const toWebUnit = AMOUNT_TRAITS.includes(trait) ? factorToWeb(table, heading, style) : 1;
    const factor = unitFactor(table, column, trait, unit) * toWebUnit;
    if (toWebUnit !== 1) unitText = convertedText(unit, style.amountUnit);
    convert = (row, text) => {
      const value = table.number(row, column, text);
      if (
        value !== undefined &&
        isMissingCode(value) &&
        KNOWN_TRAITS.get(trait)?.accepts(value) === false
      ) {
        leaveOutCode(table, row, column, account);
        return undefined;
      }
      // A cell with its own per cent sign is a share already.
      return value === undefined || text.endsWith('%') ? value : scaled(value, factor);
    };
  } else convert = openTraitReader(table, heading, style.isExact);
  account.readColumn(
    table,
    column,
    isKnown ? trait : `the trait "${trait}"`,
    isKnown ? unitText : '',
  );
  // Our own tables write a missing value as a blank, so a dash there may be the text of a trait.
  const isBlank = (text: string): boolean =>
    isMissing(text) && !(style.isExact && text.length === 1 && !isKnown);
  return {
    trait,
    column,
    read: (row, text = table.text(row, column)) => (isBlank(text) ? undefined : convert(row, text)),
  };
}

function factorToWeb(table: Table, { column, unit }: Heading, style: TraitStyle): number {
  if (parseUnit(unit) !== undefined) style.amountUnit ??= unit;
  const factor = amountFactor(unit, style.amountUnit);
  if (factor === undefined)
    table.complain(table.headerRow, column, mismatchOf(unit, style.amountUnit));
  return factor ?? 1;
}

/** For a trait that core does not know. One word in a column makes all of it text, and so does a code such as 007. */
function openTraitReader(
  table: Table,
  { column, texts }: Heading,
  isExact: boolean,
): (row: Row, text: string) => TraitValue | undefined {
  const given = isExact ? [] : texts().filter((text) => !isMissing(text));
  const numbers = given.every((text) => looksNumeric(text) && !/^0\d/.test(text));
  const truths = given.every(isBoolean);
  return (row, text) => {
    if (numbers && looksNumeric(text)) return table.number(row, column, text);
    if (truths && isBoolean(text)) return text.toLowerCase() === 'true';
    return isExact ? readText(text) : text;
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
    if (seen.has(trait) && !isTwin)
      table.complain(table.headerRow, column, `another column gives ${trait} already.`);
    seen.add(trait);
  }
}

export function traitsOf(
  columns: readonly TraitColumn[],
  row: Row,
): Record<string, TraitValue | undefined> {
  return Object.fromEntries(columns.map((column) => [column.trait, column.read(row)]));
}

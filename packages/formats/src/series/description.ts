import type { FoodWeb } from '@foodweb/core';
import { columnText } from '@foodweb/core/internal/validation';
import { type Account, type Place, columnPlace, rowPlace } from '../account.ts';
import type { ReadOptions } from '../source.ts';
import type { NameMatcher } from '../table/names.ts';
import { isMissing } from '../table/numbers.ts';
import type { Row } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { SUM_LABEL } from '../table/vocabulary.ts';
import type { Labels } from './layout.ts';
import { type Meaning, type Quantity, eweType, meaningOf } from './quantities.ts';
import { type Columns, type Subject, type ValueColumn, subjectOf } from './value-columns.ts';

/** Whose series a column or a set of rows is, and of what. */
export interface Description {
  readonly species: string;
  /** Undefined if the file does not say. */
  readonly quantity?: Quantity;
  /** The words that say what it measures, as the file writes them. */
  readonly label: string;
  /** What tells it from the other series of its species. */
  readonly name: string;
  /** The fleet, or the part of the catch. Parts add up. */
  readonly part: string;
  readonly isReference: boolean;
  readonly unit: string;
  readonly place: Place;
  /** The first cell that names it, for complaints. */
  readonly head: readonly [row: Row, column: number];
  readonly unitCell: readonly [row: Row, column: number];
  /** Its column, or else the rows of its quantity: what is left out if that quantity is of no use. */
  readonly quantityPlace: Place;
}

interface Setting {
  readonly table: Table;
  readonly columns: Columns;
  readonly corner?: Meaning & { readonly label: string };
  readonly defaultUnit: () => string;
  readonly web: FoodWeb;
  readonly matcher: NameMatcher;
  readonly account: Account;
  readonly options: ReadOptions;
}

type Describe = (firstRow: Row, value: ValueColumn, labels: Labels) => Description | undefined;

/** Each search for a near name goes through all the species. */
const MOST_UNKNOWN_NAMES = 2000;

/** Gives no description, but a complaint or an entry in the account, for a series of no species of the web. */
export function describer(setting: Setting): Describe {
  const { table, columns, corner, matcher, account } = setting;
  const { isLong, labelColumns } = columns;
  const unitColumn = labelColumns.get('unit');
  let unknownNames = 0;
  return (firstRow, value, labels) => {
    const { species: title = '', pool, quantity: variable = '', series = '', fleet = '' } = labels;
    const head = isLong
      ? ([firstRow, labelColumns.get('species') ?? value.column] as const)
      : ([table.headerRow, value.column] as const);
    const rowsOf = (...texts: string[]): Place =>
      rowPlace(table.name, firstRow, texts.filter(Boolean).join(', '));
    const column = columnPlace(table, value.column);
    const header = value.meaning === undefined ? '' : table.header[value.column];
    const place = isLong
      ? rowsOf(title, series, fleet, variable, columns.values.length > 1 ? header : '')
      : column;
    const subject = subjectOf(title, matcher);
    const type = pool === undefined ? undefined : eweType(variable);
    if (type?.quantity === 'other') {
      account.leaveOut(place, `EwE's type ${variable || '(blank)'} is not used`);
      return undefined;
    }
    const species =
      pool === undefined ? subject.species : pooledSpecies(pool, subject, head, setting);
    if (species === undefined) {
      if (pool !== undefined) return undefined;
      const searches = unknownNames++ < MOST_UNKNOWN_NAMES && !SUM_LABEL.test(title);
      const problem = searches ? slipIn(title, subject, setting) : undefined;
      if (problem !== undefined) table.complain(...head, problem);
      else account.leaveOut(isLong ? rowsOf(title) : column, 'not a species of the web');
      return undefined;
    }

    const ofRows = variableMeaning(variable);
    const meanings = [
      value.meaning,
      subject.meaning,
      ofRows,
      meaningOf(`(${labels.unit ?? ''})`),
    ].filter((one) => one !== undefined);
    const quantities = meanings.flatMap(({ quantity }) => quantity ?? []);
    const isRowsOwn = labelColumns.has('quantity') && ofRows.quantity !== undefined;
    const units = [labels.unit ?? '', ...meanings.map(({ unit }) => unit), corner?.unit ?? ''];
    const quantity =
      type?.quantity ?? combined(quantities) ?? corner?.quantity ?? quantityInName(series);
    const isAmount = [undefined, 'biomass', 'catch', 'import', 'export'].includes(quantity);
    const cornerLabel = corner?.quantity === undefined ? '' : corner.label;
    return {
      species,
      quantity,
      label: isRowsOwn ? variable : header || cornerLabel || title,
      name:
        series ||
        (isLong && pool === undefined && matcher.findMangled(title.replace(/\.$/, '')) === species
          ? variable || header
          : title),
      part: [fleet, ...meanings.map(({ part }) => part)].filter(Boolean).join(' '),
      isReference: type?.isReference ?? false,
      unit: units.find((unit) => !isMissing(unit)) ?? (isAmount ? setting.defaultUnit() : ''),
      place,
      head,
      unitCell: unitColumn === undefined ? [table.headerRow, value.column] : [firstRow, unitColumn],
      quantityPlace:
        isRowsOwn && type === undefined ? rowsOf(variable) : header === '' ? place : column,
    };
  };
}

/** A variable that is not known is something else, and not one that goes unsaid. */
function variableMeaning(variable: string): Meaning {
  const meaning = meaningOf(isMissing(variable) ? '' : variable);
  const isOther =
    meaning.deviation !== undefined || (meaning.quantity === undefined && !meaning.isPlain);
  return isOther ? { ...meaning, quantity: 'other' } : meaning;
}

/** The name of a series may be nothing but what it measures, as in "Landings" or "Spring index". */
function quantityInName(series: string): Quantity | undefined {
  const { quantity, isPlain } = meaningOf(series);
  return isPlain && (quantity === 'catch' || quantity === 'index') ? quantity : undefined;
}

/** Where labels differ, the more particular holds: a column "Biomass" may have rows of the type "index" or "catch". */
function combined(quantities: readonly Quantity[]): Quantity | undefined {
  const order: Quantity[] = [
    'logarithm',
    'other',
    'import',
    'export',
    'harvest',
    'index',
    'catch',
    'biomass',
  ];
  return order.find((quantity) => quantities.includes(quantity));
}

function slipIn(
  title: string,
  { written }: Subject,
  { matcher, columns }: Setting,
): string | undefined {
  if (title === '') return 'it needs the name of a species.';
  const near = written === '' ? undefined : matcher.near(written);
  if (near === undefined) return undefined;
  const settle = columns.isLong
    ? ''
    : ` Settle it with ${columnText(
        title,
        title.replace(written, () => near),
      )} or ${columnText(title, 'ignore')}.`;
  return `the web has no species "${written}". Did you mean "${near}"?${settle}`;
}

/** EwE refers to a group by its number, which is its position in the web. */
function pooledSpecies(
  pool: string,
  subject: Subject,
  head: Description['head'],
  { table, web, options }: Setting,
): string | undefined {
  const species = web.species[Number(pool.replace(',', '.')) - 1]?.name;
  if (species === undefined)
    table.complain(
      ...head,
      `its pool code is ${pool}, but the web has the groups 1 to ${web.species.length}.`,
    );
  else if (subject.species !== undefined && subject.species !== species)
    options.warn?.(
      `${table.locate(...head)}: its pool code ${pool} is that of ${species}, and not of ${subject.species}. It was read as ${species}. Are the groups in EwE's order?`,
    );
  return species;
}

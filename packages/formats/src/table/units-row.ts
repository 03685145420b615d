import { splitUnits } from './headers.ts';
import { isMissing, looksNumeric } from './numbers.ts';
import type { Row } from './sheet.ts';
import { UNIT_KEYS } from './vocabulary.ts';

const UNIT =
  /\/\s*(?:k?m|ha|l\b|y|a\b|d\b|day|h\b|hour|tow|haul)|[²³^%]|\bk?m-?[23]|\b(?:y|yr|year|d)[-−⁻][1¹]|\bper\b|\b(?:[kmµ]?g(?:C|WW|DW)?|[km]?t|tonnes?|tons?|index|biomass|units?|log\d*|ln)\b/i;
/** What stands in a row of units where a column has none. */
const NO_UNIT =
  /^(?:units?:?|years?|yr|yyyy|text|names?|list|none|dimensionless|unitless|fraction|proportion|share|ratio)$/i;
const LONGEST_UNIT = 40;

/** Whether text is a unit, as opposed to a part of a name such as "juvenile" in "Cod (juvenile)". */
export function isUnit(text: string): boolean {
  return UNIT.test(text);
}

/** Whether the first row under a header gives the units of the numbers below it. */
export function isUnitsRow(header: Row, below: readonly Row[]): boolean {
  const cells = below.at(0)?.cells.map(unbracketed);
  if (cells === undefined || header.cells.includes('web.format')) return false;
  if (cells.some((cell) => looksNumeric(cell) || cell.length > LONGEST_UNIT)) return false;
  const sample = below.slice(1, 50);
  const overNumbers = [...cells.keys()].filter(
    (column) =>
      !isMissing(cells[column]) && sample.some((row) => looksNumeric(row.cells[column] ?? '')),
  );
  const label = cells[header.cells.findIndex(Boolean)] ?? '';
  // Dashes alone say that no column has a unit.
  if (label === '' && cells.every(isMissing)) return true;
  if (UNIT_KEYS.includes(label.toLowerCase().replace(':', ''))) return overNumbers.length > 0;
  return (
    (isMissing(label) || NO_UNIT.test(label)) && overNumbers.some((column) => isUnit(cells[column]))
  );
}

/** A title with the unit from a row of units, unless it has its own. */
export function withUnit(title: string, cell: string = ''): string {
  const unit = unbracketed(cell);
  if (title === '' || isMissing(unit) || NO_UNIT.test(unit)) return title;
  return isUnit(splitUnits(title)[1]) ? title : `${title} (${unit})`;
}

function unbracketed(cell: string): string {
  return /^[([].*[)\]]$/.test(cell) ? cell.slice(1, -1).trim() : cell;
}

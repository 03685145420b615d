// Units in headers are converted or refused wherever ignoring them would change the meaning.
import { AMOUNT_TRAITS } from '@foodweb/core/internal/web';
import { MASS_UNITS, amountFactor, kilogramsPer } from './biomass-units.ts';
import { splitUnits } from './headers.ts';
import type { Table } from './table.ts';

/** Per year. Few stocks are fished at a rate above 2. */
export const GREATEST_LIKELY_HARVEST = 5;

/** Rates per biomass, and shares. For these, per cent means hundredths. */
const RELATIVE_TRAITS = [
  'assimilation',
  'digestibility',
  'losses',
  'harvest',
  'inertia',
  'satiation',
  'production',
  'consumption',
];

const SPAN =
  '(?:d|days?|h|hrs?|hours?|wks?|weeks?|mo|mths?|months?|quarters?|seasons?|decades?|min|s|sec)';
const OTHER_TIME = new RegExp(
  String.raw`(?:/|\bper\b)\s*${SPAN}\b|\b${SPAN}\s*\^?(?:[-−–]1|⁻¹)|^(?:days?|weeks?|months?|quarters?)$|daily|weekly|monthly|quarterly`,
  'i',
);
/** A unit of mass, perhaps of carbon or of wet or dry weight. */
const MASS = /(?<!\p{L})(?:[kmµμu]?g|[km]?t|tonnes?|tons?)(?=(?:C|WW|DW)?(?!\p{L}))/giu;
const PER_CENT = /%|\bper ?cent/i;
const LOGARITHM = /\b(?:log\d*|ln)\b/i;

export function unitsOf(table: Table, column: number): string {
  return splitUnits((table.titles[column] ?? '').slice(-500))[1];
}

export function isPerCent(units: string): boolean {
  return PER_CENT.test(units);
}

/** Why values in these units cannot be those of a trait, or of a time if there is none. */
export function unitProblem(units: string, trait: string = ''): string | undefined {
  const refuse = (reason: string): string =>
    `its unit is "${units}", but ${reason}. Convert the column.`;
  if (OTHER_TIME.test(units)) return refuse('times must be in years and rates per year');
  if (LOGARITHM.test(units)) return refuse('values must not be logarithms');
  // A mass over a mass, as in t/t/year, is a rate. So is 1/t, where t is time.
  const isAmount =
    units.match(MASS)?.length === 1 &&
    !/^(?:1?\/t|t\^?[-−⁻].)$|\b(?:or|biomass|body)\b/i.test(units);
  if (RELATIVE_TRAITS.includes(trait) && isAmount)
    return refuse(`${trait} is relative to biomass, and is not an amount`);
  if (
    trait !== 'biomass' &&
    AMOUNT_TRAITS.includes(trait) &&
    /(?:%|per ?cent|share|fraction|proportion)\s+of\s+(?:\w+\s+)?(?:biomass|B)\b/i.test(units)
  )
    return refuse(`${trait} is an amount, in the unit of biomass`);
  return undefined;
}

/** Complains of a column's units, if they will not do. Returns whether they will. */
export function checkUnits(
  table: Table,
  column: number,
  trait?: string,
  units: string = unitsOf(table, column),
): boolean {
  const problem = unitProblem(units, trait);
  if (problem !== undefined) table.complain(table.headerRow, column, problem);
  return problem === undefined;
}

/** What a column's values are multiplied by, to be those of a trait. */
export function unitFactor(table: Table, column: number, trait: string, units: string): number {
  if (!checkUnits(table, column, trait, units)) return 1;
  if (!trait.endsWith('Mass') || /^(?:units?)?$/i.test(units))
    return isPerCent(units) && RELATIVE_TRAITS.includes(trait) ? 0.01 : 1;
  const kilograms = kilogramsPer(units);
  if (kilograms === undefined)
    table.complain(table.headerRow, column, `its unit is "${units}". Use ${MASS_UNITS}.`);
  return kilograms ?? 1;
}

/** Why an amount cannot be in a web, for where `amountFactor` gives none. */
export function mismatchOf(unit: string, webUnit: string | undefined): string {
  return `its unit, "${unit}", cannot be converted to "${webUnit}": use one throughout.`;
}

/** Has the table give a column of amounts in the web's unit. A column of −1 is absent. */
export function convertAmounts(table: Table, column: number, webUnit: string | undefined): void {
  const unit = unitsOf(table, column);
  const factor = amountFactor(unit, webUnit);
  if (factor === undefined) table.complain(table.headerRow, column, mismatchOf(unit, webUnit));
  else if (factor !== 1 && webUnit !== undefined)
    table.conversions.set(column, { factor, unit: webUnit });
}

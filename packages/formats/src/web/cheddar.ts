import { type FoodWeb, InputError } from '@foodweb/core';
import type { ReadOptions } from '../source.ts';
import { MASS_UNITS, kilogramsPer } from '../table/biomass-units.ts';
import { splitUnits } from '../table/headers.ts';
import { isMissing } from '../table/numbers.ts';
import type { Row } from '../table/sheet.ts';
import type { Table } from '../table/table.ts';
import { parseRenaming, reversed, withRenaming } from '../write/cheddar-names.ts';
import { type Fields, type Titles, itemsOf } from './entry.ts';
import { readText } from './literal.ts';

/** R writes 15 digits, and a spreadsheet may keep fewer. */
const ROUNDING = 1e-6;

/** What sets a cheddar community apart from other tables: its properties, and the columns M and N. */
export class Cheddar {
  readonly titles: Titles;
  readonly columns: readonly [mass: number, density: number];
  private readonly nodes: Table;
  private readonly kilograms: number;
  private readonly renamed: string | undefined;

  constructor(nodes: Table, properties: Table | undefined, { warn }: ReadOptions) {
    const property = (key: string): string | undefined => {
      const text = properties?.rows.at(0)?.cells[properties.column([key])] ?? '';
      return isMissing(text) ? undefined : text;
    };
    if (properties !== undefined && properties.rows.length > 1)
      properties.complain(properties.rows[1], -1, 'a community has one row of properties.');
    const assumptions = property('foodwebassumptions');
    const densityUnit = nodes.column(['n']) < 0 ? undefined : property('nunits');
    const biomassUnit = property('foodwebbiomassunit') ?? biomassUnitOf(densityUnit);
    const firstYear = property('foodwebfirstyear');
    this.renamed = property('foodwebrenamed');
    this.titles = {
      ...(biomassUnit !== undefined && { biomassUnit }),
      firstYear: firstYear === undefined ? undefined : Number(firstYear),
      name: property('title'),
      source: property('source'),
      assumptions: assumptions === undefined ? undefined : itemsOf(assumptions).map(readText),
    };
    this.nodes = nodes;
    this.columns = [nodes.column(['m']), nodes.column(['n'])];
    const massHeader = nodes.header[this.columns[0]];
    const unit =
      massHeader === undefined ? 'kg' : (property('munits') ?? splitUnits(massHeader)[1]);
    if (unit === '') warn?.(`No M.units are given for ${nodes.name}, so M was read as kg.`);
    const kilograms = kilogramsPer(unit || 'kg');
    if (kilograms === undefined)
      throw new InputError(`The M.units of ${nodes.name} are "${unit}". Use ${MASS_UNITS}.`);
    this.kilograms = kilograms;
  }

  /** Adds body mass, and biomass as M × N. An N without an M is kept as it is. */
  complete(row: Row, traits: Fields): Fields {
    const [mass, density] = this.columns.map((column) => this.nodes.number(row, column));
    if (mass === undefined) return density === undefined ? traits : { ...traits, N: density };
    const bodyMass = mass * this.kilograms;
    const derived = { bodyMass, biomass: density === undefined ? undefined : bodyMass * density };
    const settled = Object.entries(derived).map(([trait, value], k) => {
      const stated = traits[trait];
      if (
        typeof stated === 'number' &&
        value !== undefined &&
        Math.abs(stated - value) > ROUNDING * stated
      )
        this.nodes.complain(
          row,
          this.columns[k],
          `it makes ${trait} ${value}, but that column has ${stated}. Remove one of them.`,
        );
      return [trait, stated ?? value] as const;
    });
    return { ...traits, ...Object.fromEntries(settled) };
  }

  /** Puts back the names that foodweb changed in writing the community. */
  withOwnNames(web: FoodWeb): FoodWeb {
    if (this.renamed === undefined) return web;
    const renaming = parseRenaming(this.renamed);
    if (renaming === undefined)
      throw new InputError(
        `The property foodweb.renamed of ${this.nodes.name} was changed, and cannot be read. Remove it.`,
      );
    return withRenaming(web, reversed(renaming));
  }

  columnOf(field: string | undefined): number | undefined {
    return this.columns[['bodyMass', 'biomass'].indexOf(field ?? '')];
  }
}

/** Biomass is M in kg times N. foodweb writes the unit of N as that of biomass over kg, unless kg cancels. */
function biomassUnitOf(densityUnit: string | undefined): string | undefined {
  if (densityUnit === undefined || densityUnit === 'biomass / kg') return undefined;
  return densityUnit.endsWith(' / kg')
    ? densityUnit.slice(0, -' / kg'.length)
    : `kg ${densityUnit}`;
}

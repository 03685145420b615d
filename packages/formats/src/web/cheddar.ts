import { type FoodWeb, InputError, KNOWN_TRAITS, type TraitValue, createWeb } from '@foodweb/core';
import type { ReadOptions } from '../source.ts';
import type { Row, Sheet } from '../table/sheet.ts';
import { Table } from '../table/table.ts';

const KILOGRAMS = new Map([
  ['kg', 1],
  ['g', 1e-3],
  ['mg', 1e-6],
  ['µg', 1e-9],
  ['ug', 1e-9],
]);

export interface CheddarSheets {
  readonly nodes: Sheet;
  readonly links?: Sheet;
  readonly properties?: Sheet;
}

/** Reads a cheddar community. Biomass is M × N, and other columns are kept as traits. */
export function readCheddar(sheets: CheddarSheets, options: ReadOptions): FoodWeb {
  const nodes = Table.require(sheets.nodes, [['node']], options);
  const links = sheets.links && Table.require(sheets.links, [['resource'], ['consumer']], options);
  const properties = sheets.properties && Table.require(sheets.properties, [['title']], options);
  const property = (key: string): string =>
    properties === undefined || properties.rows.length === 0
      ? ''
      : properties.text(properties.rows[0], properties.column([key]));
  const [nameColumn, massColumn, densityColumn] = ['node', 'm', 'n'].map((key) =>
    nodes.column([key]),
  );
  const unit = massColumn < 0 ? 1 : kilogramsPer(property('munits'), nodes.name, options);

  const readNode = traitReader(nodes, nameColumn, massColumn, densityColumn);
  const species = nodes.rows.map((row) => {
    const [mass, density] = [massColumn, densityColumn].map((column) => nodes.number(row, column));
    return {
      name: nodes.text(row, nameColumn),
      ...(mass !== undefined && { bodyMass: mass * unit }),
      ...(mass !== undefined && density !== undefined && { biomass: mass * unit * density }),
      ...readNode(row),
    };
  });
  const [preyColumn, predatorColumn] = ['resource', 'consumer'].map(
    (key) => links?.column([key]) ?? -1,
  );
  const readLink = links && traitReader(links, preyColumn, predatorColumn);
  const pairs = links?.rows.map((row) => ({
    ...readLink?.(row),
    prey: links.text(row, preyColumn),
    predator: links.text(row, predatorColumn),
  }));
  Table.refuseProblems(nodes, ...(links === undefined ? [] : [links]));

  const columnOf = new Map([
    ['name', nameColumn],
    ['bodyMass', massColumn],
    ['biomass', densityColumn],
    ['prey', preyColumn],
    ['predator', predatorColumn],
  ]);
  return createWeb(
    { name: property('title') || undefined, species, links: pairs ?? [] },
    (list, index, field = '') => {
      const table = list === 'links' && links !== undefined ? links : nodes;
      return table.locate(table.rows[index], columnOf.get(field) ?? table.header.indexOf(field));
    },
  );
}

function kilogramsPer(unit: string, file: string, { warn }: ReadOptions): number {
  if (unit === '') warn?.(`No M.units are given for ${file}, so M was read as kg.`);
  const factor = KILOGRAMS.get(unit.toLowerCase() || 'kg');
  if (factor === undefined)
    throw new InputError(
      `The M.units of ${file} are "${unit}". Use one of ${[...KILOGRAMS.keys()].join(', ')}.`,
    );
  return factor;
}

function traitReader(
  table: Table,
  ...taken: readonly number[]
): (row: Row) => Record<string, TraitValue | undefined> {
  const columns = table.otherColumns(...taken).map((column) => {
    const trait = table.header[column];
    return {
      column,
      trait,
      numeric: (KNOWN_TRAITS.has(trait) && trait !== 'category') || table.isNumeric(column),
    };
  });
  return (row) =>
    Object.fromEntries(
      columns.map(({ column, trait, numeric }) => [
        trait,
        numeric ? table.number(row, column) : table.text(row, column) || undefined,
      ]),
    );
}

import { InputError, listOf } from '@foodweb/core';
import type { ReadOptions } from '../source.ts';
import type { Sheet } from '../table/sheet.ts';
import { Table } from '../table/table.ts';
import { atMostOne } from './cells.ts';

export const NAME_KEYS = [
  'groupname',
  'prey\\predator',
  'prey/predator',
  'source/fate',
  'source\\fate',
];
export const EE_KEYS = ['ecotrophicefficiency', 'ee'];
export const PRODUCTION_KEYS = ['production/biomass', 'p/b'];

/** The grids that EwE exports, each known by its columns. */
export interface Grids {
  readonly basic: Table;
  readonly diet: Table;
  /** Landings and discards. */
  readonly catches: readonly Table[];
  readonly otherProduction?: Table;
  readonly detritusFate?: Table;
  readonly discardFate?: Table;
}

/** Undefined if no sheet is EwE's Basic input or Basic estimates. */
export function findGrids(sheets: readonly Sheet[], options: ReadOptions): Grids | undefined {
  const having = (...required: (readonly string[])[]): Table[] =>
    sheets.flatMap((sheet) => Table.find(sheet, required, options) ?? []);
  const basics = having(['groupname'], EE_KEYS, PRODUCTION_KEYS);
  const inputs = basics.filter(({ keys }) => !keys.includes('trophiclevel'));
  const basic = atMostOne(inputs.length > 0 ? inputs : basics, 'grid of basic input');
  if (basic === undefined) {
    const lone = sheets.find(({ rows }) => rows.at(-1)?.cells.includes('(1 - Sum)'));
    if (lone === undefined) return undefined;
    throw new InputError(
      `${lone.name} is a diet grid from EwE, and needs its Basic input grid. Put both in one folder, and give that folder.`,
    );
  }

  // EwE's grids of consumption and of mortality have the layout of the diet.
  const matrices = having(NAME_KEYS.slice(1, 3));
  const named = matrices.filter(({ label }) => label.includes('diet'));
  const diet = atMostOne(named.length > 0 ? named : matrices, 'diet grid');
  if (diet === undefined)
    throw new InputError(
      `${basic.name} is a grid from EwE, and needs its Diet composition grid. Export that, with Landings and Discards, into the same folder, and give that folder.`,
    );
  const likeCatches = having(['groupname'], ['total']);
  const grids: Grids = {
    basic,
    diet,
    catches: catchGrids(likeCatches),
    otherProduction: atMostOne(having(['groupname'], ['immigration']), 'grid of other production'),
    detritusFate: atMostOne(having(NAME_KEYS.slice(3)), 'grid of detritus fate'),
    discardFate: atMostOne(
      sheets
        .filter(({ label }) => /discards?[\s_-]*fate/.test(label))
        .map((sheet) => Table.require(sheet, [['export', 'exported', 'sum']], options)),
      'grid of discard fate',
    ),
  };
  for (const table of grids.catches)
    if (table.rows.length === 0)
      table.complain(table.headerRow, -1, 'no group follows the header.');
  const known = new Set([...basics, ...tablesOf(grids)].map(({ name }) => name));
  for (const { name } of sheets) {
    if (known.has(name)) continue;
    const reason = likeCatches.some((table) => table.name === name)
      ? `The catches are those of ${listOf(grids.catches.map((table) => table.name))}`
      : 'It is not an input grid of EwE';
    options.warn?.(`${name} was not used. ${reason}.`);
  }
  return grids;
}

export function tablesOf(grids: Grids): Table[] {
  const { basic, diet, catches, otherProduction, detritusFate, discardFate } = grids;
  return [basic, diet, ...catches, otherProduction, detritusFate, discardFate].filter(
    (table) => table !== undefined,
  );
}

/** Landings, discards, their sum and their value share one layout, so only names tell them apart. */
function catchGrids(tables: readonly Table[]): Table[] {
  const [landings, discards, whole] = [
    /landing/,
    /discards?(?![\s_-]*(?:mort|fate|s))/,
    /catch/,
  ].map((word) =>
    atMostOne(
      tables.filter(({ label }) => word.test(label)),
      'grid of the same catches',
    ),
  );
  if (landings !== undefined) return discards === undefined ? [landings] : [landings, discards];
  if (whole !== undefined) return [whole];
  const rest = tables.filter(({ label }) => !/price|value|mort/.test(label));
  if (rest.length <= 2) return rest;
  throw new InputError(
    `Any of ${listOf(rest.map(({ name }) => name))} could hold the catches. Put "Landings" and "Discards" in the names of the two that do.`,
  );
}

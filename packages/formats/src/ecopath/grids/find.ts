import { InputError, listOf } from '@foodweb/core';
import type { Account } from '../../account.ts';
import type { ReadOptions } from '../../source.ts';
import type { Sheet } from '../../table/sheet.ts';
import { type RequiredColumns, Table, headerPosition } from '../../table/table.ts';
import { atMostOne } from '../cells.ts';
import { GROUP_KEYS, keysOf } from '../columns.ts';

const DIET_CORNERS = ['prey\\predator', 'prey/predator'];
const FATE_CORNERS = ['source/fate', 'source\\fate'];
export const NAME_KEYS = ['groupname', ...DIET_CORNERS, ...FATE_CORNERS, ...GROUP_KEYS];
export const TOTAL_KEYS = ['total', 'totalcatch', 'totallandings', 'totaldiscards', 'sum'];

const AS_EWE_WRITES = [['groupname'], keysOf('efficiency'), ['production/biomass', 'p/b']];
const IN_OTHER_WORDS = [
  GROUP_KEYS,
  keysOf('efficiency'),
  keysOf('production'),
  keysOf('consumption'),
];
/** A table that has one of these is a web's own, even with Ecopath's terms beside them. */
const WEB_TRAITS = [
  ['losses', 'inertia', 'satiation', 'assimilation', 'import', 'harvest', 'prey'],
];

/** The grids that EwE exports, each known by its columns. */
export interface Grids extends CatchGrids {
  readonly basic: Table;
  readonly diet: Table;
  readonly discardMortality?: Table;
  readonly otherProduction?: Table;
  readonly detritusFate?: Table;
  readonly discardFate?: Table;
}

interface CatchGrids {
  /** Landings, the whole catch, or grids whose names do not say. */
  readonly landings: readonly Table[];
  readonly discards?: Table;
}

/** Other headers than EwE's own count only beside a diet grid. */
function basicColumns(sheets: readonly Sheet[], options: ReadOptions): RequiredColumns | undefined {
  const has = (sheet: Sheet, columns: RequiredColumns): boolean =>
    headerPosition(sheet, columns, options) >= 0;
  if (sheets.some((sheet) => has(sheet, AS_EWE_WRITES))) return AS_EWE_WRITES;
  const isTyped =
    sheets.some((sheet) => has(sheet, [DIET_CORNERS])) &&
    sheets.some(
      (sheet) => has(sheet, IN_OTHER_WORDS) && !has(sheet, [...IN_OTHER_WORDS, ...WEB_TRAITS]),
    );
  return isTyped ? IN_OTHER_WORDS : undefined;
}

export function hasGrids(sheets: readonly Sheet[], options: ReadOptions): boolean {
  return basicColumns(sheets, options) !== undefined;
}

export function findGrids(sheets: readonly Sheet[], account: Account, options: ReadOptions): Grids {
  const having = (required: RequiredColumns, label = /^/): Table[] =>
    sheets.flatMap(
      (sheet) => (label.test(sheet.label) && Table.find(sheet, required, options)) || [],
    );
  const basics = having(basicColumns(sheets, options) ?? AS_EWE_WRITES);
  const inputs = basics.filter(({ keys }) => !keys.includes('trophiclevel'));
  const basic = atMostOne(inputs.length > 0 ? inputs : basics, 'grid of basic input');
  if (basic === undefined) throw new InputError("There is no grid of EwE's basic input.");
  for (const { name } of basics)
    if (name !== basic.name) account.passOver(name, "EwE's own answer, which is solved again here");

  // EwE's grids of consumption and of mortality have the layout of the diet.
  const matrices = having([DIET_CORNERS]);
  const named = matrices.filter(({ label }) => label.includes('diet'));
  const diet = atMostOne(named.length > 0 ? named : matrices, 'diet grid');
  if (diet === undefined)
    throw new InputError(
      `${basic.name} is a grid from EwE, and needs its Diet composition grid, with "Prey \\ predator" in its corner and a column for each predator. Export that, with Landings and Discards, into the same folder, and give that folder.`,
    );
  const others = having([GROUP_KEYS]).filter(
    (table) => ![...basics, ...matrices].some(({ name }) => name === table.name),
  );
  const otherProduction = atMostOne(
    others.filter(({ keys }) => keys.includes('immigration')),
    'grid of other production',
  );
  const likeCatches = others.filter(
    (table) =>
      table !== otherProduction &&
      !/fate|(?<![a-z])(?:mort|price|value)/.test(table.label) &&
      (table.keys.some((key) => TOTAL_KEYS.includes(key)) ||
        /(?<![a-z])(?:landing|discard|catch)(?:e?s)?(?![a-z])/.test(table.label)) &&
      !table.keys.includes('year'),
  );
  const catches = catchGrids(likeCatches);
  const used = [...catches.landings, catches.discards].filter((table) => table !== undefined);
  for (const table of likeCatches) {
    if (!used.includes(table))
      account.leaveOut(
        table.name,
        `the catches are those of ${listOf(used.map(({ name }) => name))}`,
      );
    else if (table.rows.length === 0)
      table.complain(table.headerRow, -1, 'no group follows the header.');
  }
  return {
    basic,
    diet,
    ...catches,
    discardMortality: atMostOne(
      others.filter(({ label }) => /discards?[\s_-]*mort/.test(label)),
      'grid of discard mortality',
    ),
    otherProduction,
    detritusFate: atMostOne(
      having([FATE_CORNERS]).filter(({ label }) => !DISCARD_FATE.test(label)),
      'grid of detritus fate',
    ),
    discardFate: atMostOne(
      sheets
        .filter(({ label }) => DISCARD_FATE.test(label))
        .map((sheet) => Table.require(sheet, [['export', 'exported', 'sum']], options)),
      'grid of discard fate',
    ),
  };
}

const DISCARD_FATE = /discards?[\s_-]*fate/;

export function tablesOf({ landings, ...single }: Grids): Table[] {
  return [...Object.values(single), ...landings].filter((table) => table !== undefined);
}

/** Landings, discards and their sum share one layout, so only names tell them apart. */
function catchGrids(tables: readonly Table[]): CatchGrids {
  // The name of the model may hold one of the words too, and stands first.
  const wordOf = ({ label }: Table): string | undefined =>
    label.match(/landing|discard|catch/g)?.at(-1);
  const [landings, discards, whole] = ['landing', 'discard', 'catch'].map((word) =>
    atMostOne(
      tables.filter((table) => wordOf(table) === word),
      'grid of the same catches',
    ),
  );
  if (landings !== undefined && discards !== undefined) return { landings: [landings], discards };
  const best = whole ?? landings;
  if (best !== undefined) return { landings: [best] };
  if (tables.length <= 2)
    return { landings: tables.filter((table) => table !== discards), discards };
  throw new InputError(
    `Any of ${listOf(tables.map(({ name }) => name))} could hold the catches. Put "Landings" and "Discards" in the names of the two that do.`,
  );
}

import { InputError, listOf } from '@foodweb/core';
import type { ReadOptions } from '../source.ts';
import { SPECIES_KEYS, TIME_KEYS } from '../table/vocabulary.ts';
import type { Sheet } from '../table/sheet.ts';
import { Table } from '../table/table.ts';
import { findLinkList } from './link-list.ts';
import { findMatrix } from './matrix-layout.ts';
import { PREY_LIST_KEYS } from './species-table.ts';

type Role = 'species' | 'list' | 'matrix' | 'properties';

export interface Found {
  readonly role: Role;
  readonly table: Table;
}

/** The sheets that make up a web, and the names of the rest. */
export interface Roles {
  readonly species?: Table;
  readonly links?: Found;
  readonly properties?: Table;
  readonly unused: readonly string[];
}

/** Tells by its header what each sheet holds. Names only choose between sheets of one kind. */
export function assignRoles(sheets: readonly Sheet[], options: ReadOptions): Roles {
  const found = sheets.flatMap((sheet) => roleOf(sheet, options) ?? []);
  const choose = (roles: readonly Role[], usualName: RegExp): Found | undefined => {
    let fitting = found.filter(({ role }) => roles.includes(role));
    const preferences = [
      ({ table }: Found) => !TIME_KEYS.some((key) => table.keys.includes(key)),
      ({ table }: Found) => usualName.test(table.label),
    ];
    for (const prefers of preferences) if (fitting.some(prefers)) fitting = fitting.filter(prefers);
    if (fitting.length <= 1) return fitting.at(0);
    throw new InputError(
      `Each of ${listOf(fitting.map(({ table }) => table.name))} could hold the ${roles[0] === 'list' ? 'links' : roles[0]}. Keep one web to a folder or workbook, or name its tables "species" and "links".`,
    );
  };
  const species = choose(['species'], /^(?:species|nodes)\b/)?.table;
  const links = choose(['list', 'matrix'], /^(?:trophic\.)?links\b/);
  const properties = species?.keys.includes('node')
    ? choose(['properties'], /^properties\b/)?.table
    : undefined;
  const used = [species, links?.table, properties].map((table) => table?.name);
  return {
    species,
    links,
    properties,
    unused: sheets.map(({ name }) => name).filter((name) => !used.includes(name)),
  };
}

function roleOf(sheet: Sheet, options: ReadOptions): Found | undefined {
  const as = (role: Role, table: Table | undefined): Found[] => (table ? [{ role, table }] : []);
  const list = findLinkList(sheet, options);
  const withPrey = Table.find(sheet, [SPECIES_KEYS, PREY_LIST_KEYS], options);
  const hasPreyLists =
    withPrey !== undefined &&
    (withPrey.keys.includes('webformat') || withPrey.headerRow !== list?.headerRow);
  const candidates = [
    ...as('species', hasPreyLists ? withPrey : undefined),
    ...as('matrix', findMatrix(sheet, options)),
    ...as('list', list),
    ...as('properties', propertiesIn(sheet, options)),
    ...as('species', withPrey ? undefined : Table.find(sheet, [SPECIES_KEYS], options)),
  ];
  // Species may be called Prey and Predator, so the highest header counts, unless it is a lone title.
  const wide = candidates.filter(({ table }) => table.header.slice(1).some(Boolean));
  return (wide.length > 0 ? wide : candidates)
    .toSorted((a, b) => a.table.headerRow.number - b.table.headerRow.number)
    .at(0);
}

function propertiesIn(sheet: Sheet, options: ReadOptions): Table | undefined {
  const table = Table.find(sheet, [['title']], options);
  const listsSpecies = SPECIES_KEYS.some((key) => table?.keys.includes(key));
  return table === undefined || listsSpecies || table.rows.length > 2 ? undefined : table;
}

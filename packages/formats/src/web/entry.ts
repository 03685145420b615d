import type { TraitValue } from '@foodweb/core';
import type { Table } from '../table/table.ts';

export type Fields = Readonly<Record<string, TraitValue | undefined>>;

interface Entry {
  readonly traits: Fields;
  /** Its file and row, and the column of the field. */
  locate(field?: string): string;
}

/** A species or link as a table gives it, not yet validated. */
export interface SpeciesEntry extends Entry {
  readonly name: string;
}

export interface LinkEntry extends Entry {
  readonly prey: string;
  readonly predator: string;
}

/** What a list or a matrix of links gives. */
export interface Linkage {
  readonly table: Table;
  readonly links: readonly LinkEntry[];
  /** The species, for a web that has no table of them. */
  readonly names: readonly string[];
  readonly traits?: ReadonlyMap<string, Fields>;
  readonly biomassUnit?: string;
}

export interface Titles {
  readonly name?: string;
  readonly source?: string;
  readonly biomassUnit?: string;
  readonly firstYear?: number;
  readonly assumptions?: readonly string[];
}

/** The items of a cell that lists several. */
export function itemsOf(cell: string): string[] {
  return cell.split('|').map((item) => item.trim());
}

import type { Cell } from '@foodweb/core/internal/csv';

export interface Panel {
  readonly svg: string;
  readonly width: number;
  /** Its title in full. The reader picks panels by it. */
  readonly name?: string;
  /** The same plot, drawn for a phone. A panel that has one takes a whole row. */
  readonly narrowSvg?: string;
}

/** One model's run, as radii of species and widths of links in each frame. 0 is extinct or unused. */
export interface Animation {
  readonly colour: string;
  readonly times: readonly string[];
  readonly radii: readonly (readonly number[])[];
  readonly widths: readonly (readonly number[])[];
}

/** Names of panels, from the one that matters most. */
export interface Ranking {
  readonly names: readonly string[];
  /** What the first ones are, as in "the species that move most". */
  readonly reason: string;
}

export interface LegendKey {
  readonly label: string;
  readonly colour?: string;
  /** By default, a square. */
  readonly shape?: 'dot' | 'dashes';
}

export interface Figure {
  readonly id: string;
  readonly title: string;
  /** How to read it. */
  readonly caption: string;
  readonly legend?: readonly LegendKey[];
  /** A figure with none is left out. */
  readonly panels: readonly Panel[];
  /** Which panels to show first, if there are many. By default, they keep their order. */
  readonly ranking?: Ranking;
  /** A header, and then the rows of what is drawn. */
  readonly data: readonly (readonly Cell[])[];
  readonly animations?: readonly (Animation & { readonly model: string })[];
}

/** A number for a figure's data: six digits, and blank where there is none. */
export function datum(value: number | null | undefined): number | null {
  return typeof value === 'number' && Number.isFinite(value) ? Number(value.toPrecision(6)) : null;
}

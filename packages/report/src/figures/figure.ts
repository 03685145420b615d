import type { Cell } from '@foodweb/core/internal/csv';

export interface Panel {
  readonly svg: string;
  readonly width: number;
}

/** One model's run, as radii of species and widths of links in each frame. 0 is extinct or unused. */
export interface Animation {
  readonly colour: string;
  readonly times: readonly string[];
  readonly radii: readonly (readonly number[])[];
  readonly widths: readonly (readonly number[])[];
}

export interface Figure {
  readonly id: string;
  readonly title: string;
  /** How to read it. */
  readonly caption: string;
  readonly legend?: readonly { readonly label: string; readonly colour?: string }[];
  /** A figure with none is left out. */
  readonly panels: readonly Panel[];
  /** A header, and then the rows of what is drawn. */
  readonly data: readonly (readonly Cell[])[];
  readonly animations?: readonly (Animation & { readonly model: string })[];
}

/** A number for a figure's data: six digits, and blank where there is none. */
export function datum(value: number | null | undefined): number | null {
  return typeof value === 'number' && Number.isFinite(value) ? Number(value.toPrecision(6)) : null;
}

import type { DroppedRows } from '../system/constraint-rows.ts';
import type { Limit } from '../system/rows.ts';

/** One chain's draws. */
export interface ChainDraws {
  readonly draws: number;
  /** By biomass and then flux, within that by year, and within that by draw. */
  readonly values: Float64Array;
  readonly dimensions: number;
  readonly sweepsPerDraw: number;
}

/** How a result merely repeats its bounds: it equals one, fills the band between them, or lies against one. */
export type Repetition = 'fixed' | 'fills' | 'upper' | 'lower';

/** A biomass or a flux through the years. Every list has one entry for each year. */
export interface Estimate {
  readonly name: string;
  /** Its name in constraints. */
  readonly id: string;
  readonly mean: readonly number[];
  readonly sd: readonly number[];
  /** The 2.5%, 50% and 97.5% points. */
  readonly lower: readonly number[];
  readonly median: readonly number[];
  readonly upper: readonly number[];
  /** The bounds that constraints set on it alone. One that is relative to its own mean is averaged over the draws. */
  readonly least: readonly (number | null)[];
  readonly most: readonly (number | null)[];
  readonly repeatsBound: readonly (Repetition | null)[];
  /** A few single histories. The k-th of every estimate is from the same draw. */
  readonly examples: readonly (readonly number[])[];
}

export interface FlowEstimate extends Estimate {
  readonly from: string;
  readonly to: string;
  readonly trophic: boolean;
}

export interface Diet {
  readonly predator: string;
  /** The mean share of the intake, by year. Null in a year without food. */
  readonly prey: readonly { readonly name: string; readonly share: readonly (number | null)[] }[];
}

/** The 2.5%, 50% and 97.5% points over the draws. */
export interface Spread {
  readonly lower: number;
  readonly median: number;
  readonly upper: number;
}

/** Correlations over the years of one history, of a species' growth with two rates. Null where a rate never changes. */
export interface Control {
  readonly name: string;
  /** With its intake per biomass. Positive if growth follows feeding. */
  readonly feeding: Spread | null;
  /** With its loss to predators per biomass. Negative if growth follows predators. */
  readonly predation: Spread | null;
  readonly follows: 'feeding' | 'predators' | 'both' | 'neither';
}

/** How often the draws reach an inequality. */
export interface BindingLimit extends Limit {
  readonly rows: number;
  readonly bindingRows: number;
  /** Empty for the single row of a constraint whose sides are scalars. */
  readonly bindingYears: readonly number[];
  /** The share of draws within a fifth of their mean distance from it, averaged over its rows. */
  readonly closeShare: number;
}

export interface Diagnostics {
  /** Of the worst unknown, which need not be the same for both. */
  readonly leastEffectiveSize: number;
  readonly worstRhat: number;
  readonly medianEffectiveSize: number;
  /** The unknown with the least effective size. Null if all are fixed. */
  readonly slowest: { readonly name: string; readonly year: number } | null;
  /** Whether the effective size is too small, or R̂ is larger than chance can explain. */
  readonly isPoor: boolean;
  readonly chains: number;
  readonly sweepsPerDraw: number;
  readonly unknowns: number;
  readonly dimensions: number;
}

export interface Reconstruction {
  readonly name?: string;
  readonly biomassUnit?: string;
  readonly seed: number;
  readonly draws: number;
  readonly years: readonly number[];
  readonly biomass: readonly Estimate[];
  readonly flows: readonly FlowEstimate[];
  readonly diets: readonly Diet[];
  readonly controls: readonly Control[];
  readonly limits: readonly BindingLimit[];
  readonly dropped: readonly DroppedRows[];
  readonly assumptions: readonly string[];
  readonly diagnostics: Diagnostics;
  /** Every draw. `historiesOf` reads them. */
  readonly chains: readonly ChainDraws[];
}

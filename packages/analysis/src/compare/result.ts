import type { Finding } from '@foodweb/core';
import type { Departure } from '../null-test/global-test.ts';
import type { Confrontation } from '../observed/confront.ts';
import type { Described } from '../runs/descriptions.ts';
import type { Diagnostics } from '../runs/diagnostics.ts';
import type { LimitBreach } from './broken-limits.ts';
import type { FigureData } from './figure-data.ts';
import type { ComparisonSettings } from './plan.ts';

/** One measure over a model's runs. The numbers are null where no run has the pattern. */
export interface Spread {
  readonly median: number | null;
  /** For the null, its envelope. For a baseline, the least and greatest of its runs. */
  readonly lower: number | null;
  readonly upper: number | null;
  readonly undefinedShare: number;
}

export interface ModelResult {
  readonly model: string;
  readonly runs: number;
  /** In the order of the comparison's `measures`. */
  readonly spreads: readonly Spread[];
  readonly diagnostics: Diagnostics;
  readonly assumptions: readonly string[];
  readonly findings: readonly Finding[];
}

export interface MeasureDeparture {
  readonly measure: number;
  readonly direction: Departure;
  /** Of the baseline's runs. */
  readonly share: number;
  /** The baseline's median less the null's, in standard deviations of the null. Null if either lacks the pattern. */
  readonly size?: number | null;
}

export interface BaselineResult extends ModelResult {
  /** The share of its runs with p ≤ 0.05. */
  readonly rejectedShare: number;
  /** Whether that is more than chance would give. */
  readonly differs: boolean;
  readonly p: readonly number[];
  /**
   * The root mean square of its patterns' differences from the null's medians, in standard deviations
   * of the null, as a median over its runs. It is about 1 for the null itself. Missing patterns do not count.
   */
  readonly distance?: number | null;
  /** The share of its patterns outside the null's central 95%, missing ones included. */
  readonly outsideShare?: number;
  /** By measure: its median less the null's, in standard deviations of the null. Null if that is undefined. */
  readonly sizes?: readonly (number | null)[];
  readonly departures: readonly MeasureDeparture[];
  /** The null's physical limits that it breaks, at any time in its runs. Absent if the null knows none. */
  readonly brokenLimits?: readonly LimitBreach[];
}

export interface Comparison extends Described {
  readonly seed: number;
  readonly settings: ComparisonSettings;
  readonly measures: readonly {
    readonly pattern: string;
    readonly quantity: string;
    readonly subject: string;
  }[];
  readonly null: ModelResult;
  readonly baselines: readonly BaselineResult[];
  readonly skipped: readonly { readonly model: string; readonly reason: string }[];
  /** The null first, then each baseline. */
  readonly observed?: readonly Confrontation[];
  readonly warnings: readonly string[];
  /** Without it, a report has only the figures of the test. */
  readonly figureData?: FigureData;
}

import type { FreeParameter } from '@foodweb/core';
import type { Described } from '../runs/descriptions.ts';
import type { Regression, Score } from './score.ts';
import type { ShuffledRate } from './shuffle.ts';

/** Where one climb ended. Its score is the mean over the webs. */
export interface Endpoint extends Score {
  readonly parameters: Readonly<Record<string, number>>;
  readonly byWeb: readonly Score[];
  readonly evaluations: number;
}

/** The best parameters on one web. */
export interface WebFit extends Score {
  readonly name: string;
  readonly biomass: readonly number[];
  readonly time: number;
  readonly rule: string;
  /** Why the web has no stationary state, if it has none. It then scores 0. */
  readonly failure?: string;
  readonly regression: Regression | null;
  readonly modelRegression: Regression | null;
  readonly equilibrium: (Score & { readonly leadingEigenvalue: number }) | null;
}

export interface Fit extends Described {
  readonly model: string;
  readonly best: Endpoint;
  /** That of the line through log abundance and log mass, as a mean over the webs. */
  readonly sseRegression: number | null;
  readonly free: readonly FreeParameter[];
  readonly endpoints: readonly Endpoint[];
  readonly fits: readonly WebFit[];
  readonly shuffle: ShuffledRate | null;
  readonly screened: number;
  readonly assumptions: readonly string[];
}

import {
  type ConfiguredModel,
  InputError,
  type Observation,
  type RunSettings,
} from '@foodweb/core';
import {
  DEFAULT_SEED,
  DEFAULT_YEARS,
  RUN_SETTINGS,
  startingIn,
} from '@foodweb/core/internal/simulation';
import { requireCounts, withinBounds } from '@foodweb/core/internal/validation';
import { refuseTooFewRuns } from '../null-test/global-test.ts';
import type { ObservationSettings } from '../observed/observations.ts';
import type { Pattern } from '../patterns/pattern.ts';
import { stepsPerYear } from '../patterns/series.ts';

export interface ComparisonOptions extends RunSettings, ObservationSettings {
  /** Of the null; and of every model, if there are observations. */
  readonly runs?: number;
  readonly baselineRuns?: number;
  /** The first years, which no pattern sees. */
  readonly burnIn?: number;
  readonly observed?: readonly Observation[];
  /** Whether a baseline that cannot run is skipped, with the reason, and not an error. */
  readonly skipUnable?: boolean;
}

export interface ComparisonPlan extends ComparisonOptions {
  readonly null: ConfiguredModel;
  readonly baselines: readonly ConfiguredModel[];
  readonly patterns?: readonly Pattern[];
}

export type ComparisonSettings = Readonly<
  Record<
    | 'years'
    | 'burnIn'
    | 'step'
    | 'runs'
    | 'baselineRuns'
    | 'seed'
    | 'noise'
    | 'noiseMemory'
    | 'observationError',
    number
  >
> &
  Pick<RunSettings, 'schedule'> & { readonly relative: boolean };

/** The settings that `compare` and `power` share. */
export const TEST_SETTINGS: readonly (keyof ComparisonPlan)[] = [
  ...RUN_SETTINGS,
  'null',
  'patterns',
  'runs',
  'burnIn',
  'observationError',
  'relative',
];

const USUAL_BURN_IN = 100;

/** Fills in the defaults. `neededYears` is the length of the series that runs must cover, if that is set. */
export function comparisonSettings(
  options: ComparisonOptions,
  neededYears?: number,
): ComparisonSettings {
  const {
    step = 1,
    runs = 499,
    baselineRuns = 20,
    seed = DEFAULT_SEED,
    noise = 0.2,
    noiseMemory = 0,
  } = options;
  const { observationError = 0, relative = false, schedule } = options;
  const years =
    options.years ??
    (neededYears === undefined ? DEFAULT_YEARS : (options.burnIn ?? USUAL_BURN_IN) + neededYears);
  const spare =
    neededYears === undefined ? Math.floor(years / 2) : Math.max(0, years - neededYears);
  const burnIn = options.burnIn ?? Math.min(USUAL_BURN_IN, spare);
  stepsPerYear(step);
  refuseTooFewRuns(runs);
  requireCounts({ 'The years': years, baselineRuns });
  requireCounts({ 'The burn-in': burnIn }, 0);
  withinBounds('The observation error', observationError, { least: 0 });
  if (years - burnIn < (neededYears ?? 1)) {
    const need = neededYears === undefined ? '' : `, and ${neededYears} are needed`;
    throw new InputError(
      `A burn-in of ${burnIn} leaves ${Math.max(0, years - burnIn)} of the ${years} years${need}.`,
    );
  }
  return {
    years,
    burnIn,
    step,
    runs,
    baselineRuns,
    seed,
    noise,
    noiseMemory,
    observationError,
    relative,
    schedule,
  };
}

/** A forcing in calendar years, moved so that the first observed year is the one after the burn-in. */
export function alignedWith(
  firstYear: number,
  { schedule, burnIn }: ComparisonSettings,
): ComparisonSettings['schedule'] {
  return schedule && startingIn(schedule, firstYear - burnIn);
}

export function settingsLayout({
  years,
  burnIn,
  runs,
  baselineRuns,
  noise,
  seed,
}: ComparisonSettings): number[] {
  return [years, burnIn, runs, baselineRuns, noise, seed];
}

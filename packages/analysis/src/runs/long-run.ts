import {
  type ConfiguredModel,
  type FoodWeb,
  type RunSettings,
  type Stationary,
  isNoSolutionError,
  simulate,
} from '@foodweb/core';
import { requireCounts } from '@foodweb/core/internal';
import { mean, standardDeviation } from '../statistics.ts';

export interface ExperimentSettings extends RunSettings {
  /** The runs averaged at each point. By default, 20 if runs differ. */
  readonly runs?: number;
}

/** Where a model ends up, or why it has no solution. */
export type Outcome =
  | {
      readonly biomass: readonly number[];
      /** Only where runs differ. */
      readonly standardError?: readonly number[];
      readonly flows?: readonly number[];
      readonly rule: string;
      readonly failure?: undefined;
    }
  | { readonly failure: string };

const RUNS_WITH_CHANCE = 20;
const CLEAR_ERRORS = 3;

/** The stationary state, made exact if it lies beside a stable equilibrium. */
export function longRun(
  web: FoodWeb,
  model: ConfiguredModel,
  settings: ExperimentSettings,
): Outcome {
  requireCounts({ runs: settings.runs });
  try {
    const simulation = simulate(web, model, settings);
    const stateOf = (run: number): Omit<Stationary, 'time'> => {
      const settled = simulation.settle(run);
      const exact =
        settled.oscillates === true ? undefined : simulation.equilibrium(settled.biomass);
      return exact !== undefined && exact.leadingEigenvalue < 0
        ? { ...exact, rule: 'a stable equilibrium' }
        : settled;
    };
    const states = [stateOf(0), ...(settings.runs === 1 ? [] : [stateOf(1)])];
    const varies = states.some(({ biomass }) =>
      biomass.some((amount, s) => Math.abs(amount - states[0].biomass[s]) > 1e-6 * amount),
    );
    while (states.length < (settings.runs ?? (varies ? RUNS_WITH_CHANCE : 0)))
      states.push(stateOf(states.length));
    const columns = (rows: Float64Array[]): number[][] =>
      Array.from(rows[0], (_, k) => rows.map((row) => row[k]));
    const biomass = columns(states.map((state) => state.biomass));
    const flows = states.flatMap((state) => (state.flows === undefined ? [] : [state.flows]));
    return {
      biomass: biomass.map(mean),
      standardError: varies
        ? biomass.map((values) => standardDeviation(values) / Math.sqrt(states.length))
        : undefined,
      flows: flows.length > 0 ? columns(flows).map(mean) : undefined,
      rule: varies ? `${states[0].rule}, averaged over ${states.length} runs` : states[0].rule,
    };
  } catch (error) {
    if (isNoSolutionError(error)) return { failure: error.message };
    throw error;
  }
}

/** Whether a species' biomass differs between two outcomes by more than chance would explain. */
export function clearlyDiffers(a: Outcome, b: Outcome, species: number): boolean {
  if (a.failure !== undefined || b.failure !== undefined) return false;
  const error = Math.hypot(a.standardError?.[species] ?? 0, b.standardError?.[species] ?? 0);
  return Math.abs(a.biomass[species] - b.biomass[species]) > CLEAR_ERRORS * error;
}

export function rulesInWords(outcomes: readonly Outcome[]): string[] {
  const solved = outcomes.filter((outcome) => outcome.failure === undefined);
  const rules = new Set(solved.map(({ rule }) => rule));
  return [
    `The model is calibrated once, and then perturbed. Biomass is that of ${[...rules].join(', or of ')}.`,
    ...(solved.some(({ standardError }) => standardError !== undefined)
      ? [
          `Runs differ, so a change within ${CLEAR_ERRORS} standard errors counts as no effect and no trend. More runs would show smaller ones.`,
        ]
      : []),
  ];
}

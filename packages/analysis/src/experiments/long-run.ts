import {
  type ConfiguredModel,
  type FoodWeb,
  type RunSettings,
  isNoSolutionError,
  meanOfRows,
  simulate,
} from '@foodweb/core';

export interface ExperimentSettings extends RunSettings {
  /** The runs averaged at each point, which matters only where there is chance. */
  readonly runs?: number;
}

/** Where a model ends up, or why it has no solution. */
export type Outcome =
  | {
      readonly biomass: readonly number[];
      readonly flows?: readonly number[];
      readonly rule: string;
      readonly failure?: undefined;
    }
  | { readonly failure: string };

/** The stationary state, made exact if it lies beside a stable equilibrium. */
export function longRun(
  web: FoodWeb,
  model: ConfiguredModel,
  settings: ExperimentSettings,
): Outcome {
  try {
    const simulation = simulate(web, model, settings);
    const states = Array.from({ length: settings.runs ?? 1 }, (_, run) => {
      const settled = simulation.settle(run);
      const exact =
        settled.oscillates === true ? undefined : simulation.equilibrium(settled.biomass);
      return exact !== undefined && exact.leadingEigenvalue < 0
        ? { ...exact, rule: 'a stable equilibrium' }
        : settled;
    });
    const average = (rows: Float64Array[]): number[] => [
      ...meanOfRows(new Float64Array(rows.flatMap((row) => [...row])), rows[0].length),
    ];
    const flows = states.flatMap((state) => (state.flows === undefined ? [] : [state.flows]));
    return {
      biomass: average(states.map((state) => state.biomass)),
      flows: flows.length > 0 ? average(flows) : undefined,
      rule: states[0].rule,
    };
  } catch (error) {
    if (isNoSolutionError(error)) return { failure: error.message };
    throw error;
  }
}

export function rulesInWords(outcomes: readonly Outcome[]): string {
  const rules = new Set(
    outcomes.flatMap((outcome) => (outcome.failure === undefined ? [outcome.rule] : [])),
  );
  return `The model is calibrated once, and then perturbed. Biomass is that of ${[...rules].join(', or of ')}.`;
}

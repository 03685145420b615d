import {
  type ConfiguredModel,
  type FoodWeb,
  type RunSettings,
  type Stationary,
  counted,
  isNoSolutionError,
  stabilityOf,
} from '@foodweb/core';
import { type Progress, prepareSimulation } from '@foodweb/core/internal/simulation';
import { requireCounts } from '@foodweb/core/internal/validation';
import { mean, standardError } from '../statistics.ts';

export interface ExperimentSettings extends RunSettings {
  /** The runs averaged at each point. By default, 20 if runs differ. */
  readonly runs?: number;
}

/** Where a model ends up, or why it has no solution. */
export type Outcome =
  | {
      readonly biomass: readonly number[];
      /** Only where runs differ: each species' biomass in each run. */
      readonly byRun?: readonly (readonly number[])[];
      readonly flows?: readonly number[];
      readonly rule: string;
      readonly failure?: undefined;
    }
  | { readonly failure: string };

const RUNS_WITH_CHANCE = 20;
const CLEAR_ERRORS = 3;
/** With fewer runs, a standard error is itself too unsure to judge by. */
const FEW_RUNS = 10;

/** The stationary state, made exact if it lies beside a stable equilibrium. */
export function longRun(
  web: FoodWeb,
  model: ConfiguredModel,
  settings: ExperimentSettings,
  progress?: Progress,
): Outcome {
  requireCounts({ runs: settings.runs });
  try {
    const simulation = prepareSimulation(web, model, settings);
    const stateOf = (run: number): Omit<Stationary, 'time'> => {
      const settled = simulation.settle(run);
      // Beside a line of equilibria, the search could end at any of them.
      const exact =
        settled.oscillates === true ? undefined : simulation.equilibrium(settled.biomass);
      return exact !== undefined && stabilityOf(exact.leadingEigenvalue) === 'stable'
        ? { ...exact, rule: 'a stable equilibrium' }
        : settled;
    };
    const [first, second] = [stateOf(0), stateOf(1)];
    const differs = ({ biomass }: typeof first): boolean =>
      biomass.some((amount, s) => Math.abs(amount - first.biomass[s]) > 1e-6 * amount);
    // Noise may leave two runs alike, and still move a third.
    const { noise = 0, runs = noise > 0 || differs(second) ? RUNS_WITH_CHANCE : 2 } = settings;
    const states = [first, second].slice(0, runs);
    while (states.length < runs) {
      progress?.(states.length / runs);
      states.push(stateOf(states.length));
    }
    const varies = [second, ...states].some(differs);
    const columns = (rows: Float64Array[]): number[][] =>
      Array.from(rows[0], (_, k) => rows.map((row) => row[k]));
    const biomass = columns(states.map((state) => state.biomass));
    const flows = states.flatMap((state) => (state.flows === undefined ? [] : [state.flows]));
    return {
      biomass: biomass.map(mean),
      byRun: varies ? biomass : undefined,
      flows: flows.length > 0 ? columns(flows).map(mean) : undefined,
      rule:
        varies && states.length > 1
          ? `${first.rule}, averaged over ${states.length} runs`
          : first.rule,
    };
  } catch (error) {
    if (isNoSolutionError(error)) return { failure: error.message };
    throw error;
  }
}

/**
 * Whether a species' biomass differs between two outcomes by more than chance would explain. Run k of
 * each met the same noise, so it is the differences run by run that count.
 */
export function clearlyDiffers(a: Outcome, b: Outcome, species: number): boolean {
  if (a.failure !== undefined || b.failure !== undefined) return false;
  const [ofA, ofB] = [a, b].map(({ byRun, biomass }) => byRun?.[species] ?? [biomass[species]]);
  const differences = Array.from(
    { length: Math.max(ofA.length, ofB.length) },
    (_, run) => ofA[run % ofA.length] - ofB[run % ofB.length],
  );
  return Math.abs(mean(differences)) > CLEAR_ERRORS * (standardError(differences) || 0);
}

export function fewRunsWarnings(outcomes: readonly Outcome[]): string[] {
  const runs = Math.min(
    ...new Set(
      outcomes.map(
        (outcome) =>
          (outcome.failure === undefined ? outcome.byRun?.[0].length : undefined) ?? Infinity,
      ),
    ),
  );
  return runs < FEW_RUNS
    ? [
        `Runs differ, and with ${counted(runs, 'run')} for each point, what looks like an effect may be chance. Use ${RUNS_WITH_CHANCE} or more.`,
      ]
    : [];
}

export function rulesInWords(outcomes: readonly Outcome[]): string[] {
  const solved = outcomes.filter((outcome) => outcome.failure === undefined);
  const rules = new Set(solved.map(({ rule }) => rule));
  return [
    `The model is calibrated once, and then perturbed. Biomass is that of ${[...rules].join(', or of ')}.`,
    ...(solved.some(({ byRun }) => byRun !== undefined)
      ? [
          `Runs differ, so a change within ${CLEAR_ERRORS} standard errors counts as no effect and no trend. More runs would show smaller ones.`,
        ]
      : []),
  ];
}

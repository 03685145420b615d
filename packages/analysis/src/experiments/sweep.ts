import {
  type ConfiguredModel,
  DEFAULT_SEED,
  type FoodWeb,
  InputError,
  NoSolutionError,
  calibrate,
  configure,
  dietLinks,
  randomStream,
  simulate,
  speciesNames,
} from '@foodweb/core';
import type { Job } from '../job.ts';
import { quantiles } from '../statistics.ts';
import {
  type ExperimentSettings,
  type Outcome,
  clearlyDiffers,
  longRun,
  rulesInWords,
} from './long-run.ts';
import { type TraitTarget, jittered, scalingOf } from './perturb.ts';

export interface SweepPlan extends ExperimentSettings {
  /** A trait to scale by each of the `values`, or a model option to set to each. */
  readonly target?: TraitTarget | { readonly option: string };
  readonly values?: readonly number[];
  /** Repeats the whole sweep on webs whose traits are all perturbed, with this log-sd. */
  readonly jitter?: { readonly spread: number; readonly webs: number };
}

/** Something that happens between two neighbouring values. */
export interface SweepMark {
  readonly kind: 'vanishes' | 'appears' | 'diet-switch';
  readonly species: string;
  readonly between: readonly [number, number];
  /** For a diet switch, the main prey before and after. */
  readonly prey?: readonly [string, string];
}

/** What the sweep does to one species, and the share of jittered webs in which it does the same. */
export interface Conclusion {
  readonly species: string;
  readonly trend: 'rises' | 'falls' | 'holds';
  readonly persists: boolean;
  readonly trendSurvives?: number;
  readonly persistenceSurvives?: number;
  /** By value: the 5% and 95% points of biomass among the jittered webs. */
  readonly range?: readonly (readonly [number, number] | null)[];
}

export interface Sweep {
  readonly model: string;
  /** What was varied, in words. Null if only jitter was. */
  readonly varied: string | null;
  readonly scaled: boolean;
  readonly species: readonly string[];
  readonly points: readonly ({ readonly value: number } & Outcome)[];
  readonly marks: readonly SweepMark[];
  readonly conclusions: readonly Conclusion[];
  readonly jitter?: { readonly spread: number; readonly webs: number; readonly unsolved: number };
  readonly assumptions: readonly string[];
}

/** A change from end to end smaller than this is no trend. */
const LEAST_TREND = 0.01;

export function sweepJob(
  uncalibrated: FoodWeb,
  model: ConfiguredModel,
  plan: SweepPlan,
): Job<Outcome, Sweep> {
  const { target, values = [1], jitter, seed = DEFAULT_SEED } = plan;
  if (target === undefined && jitter === undefined)
    throw new InputError('A sweep needs a trait or an option to vary, or a jitter.');
  const web = calibrate(uncalibrated, model);
  const scaling = target !== undefined && 'trait' in target ? scalingOf(web, target) : undefined;
  if (target !== undefined && 'trait' in target) refuseForced(target, plan);
  const option = target !== undefined && 'option' in target ? target.option : undefined;
  const models = values.map((value) =>
    option === undefined ? model : configure(model.model, { ...model.given, [option]: value }),
  );
  for (const value of [values[0], values[values.length - 1]]) scaling?.by(web, value);

  return {
    size: values.length * (1 + (jitter?.webs ?? 0)),
    task(index: number): Outcome {
      const [copy, point] = [Math.floor(index / values.length), index % values.length];
      const scaled = scaling?.by(web, values[point]) ?? web;
      return longRun(
        copy === 0 || jitter === undefined
          ? scaled
          : jittered(scaled, jitter.spread, randomStream(seed, 'jitter', copy)),
        models[point],
        plan,
      );
    },
    finish(outcomes: readonly Outcome[]): Sweep {
      const [plain, ...copies] = Array.from(
        { length: outcomes.length / values.length },
        (_, copy) => outcomes.slice(copy * values.length, (copy + 1) * values.length),
      );
      if (plain.every((outcome) => outcome.failure !== undefined))
        throw new NoSolutionError(plain[0].failure);
      const solved = copies.filter((copy) =>
        copy.every((outcome, k) => outcome.failure === undefined || plain[k].failure !== undefined),
      );
      return {
        model: model.label,
        varied: scaling?.name ?? option ?? null,
        scaled: option === undefined,
        species: speciesNames(web),
        points: plain.map((outcome, k) => ({ value: values[k], ...outcome })),
        marks: marksOf(web, values, plain),
        conclusions: web.species.map(({ name }, s) => ({
          species: name,
          ...conclude(plain, solved, s),
        })),
        jitter: jitter && { ...jitter, unsolved: copies.length - solved.length },
        assumptions: [
          ...simulate(web, model, plan).assumptions,
          ...(option === undefined ? [] : [`In the sweep, ${option} takes each value in turn.`]),
          ...rulesInWords(plain),
        ],
      };
    },
  };
}

function refuseForced({ trait, species = [] }: TraitTarget, { schedule }: SweepPlan): void {
  const forced = schedule?.changes.find(
    (change) =>
      change.trait === trait && (species.length === 0 || species.includes(change.species)),
  );
  if (forced !== undefined)
    throw new InputError(
      `The forcing sets the ${trait} of ${forced.species}, and would undo the sweep.`,
    );
}

function marksOf(
  web: FoodWeb,
  values: readonly number[],
  outcomes: readonly Outcome[],
): SweepMark[] {
  const diets = dietLinks(web);
  const solved = outcomes.flatMap((outcome, k) =>
    outcome.failure === undefined ? [{ ...outcome, value: values[k] }] : [],
  );
  const mainPrey = (flows: readonly number[] | undefined, s: number): string | undefined => {
    // Near ties go to the first link, so that rounding cannot make a switch.
    const most = Math.max(0, ...diets[s].map((link) => flows?.[link] ?? 0));
    const link = diets[s].find((one) => most > 0 && (flows?.[one] ?? 0) >= (1 - 1e-6) * most);
    return link === undefined ? undefined : web.species[web.links[link].prey].name;
  };
  return solved.slice(1).flatMap((after, k) =>
    web.species.flatMap(({ name: species }, s): SweepMark[] => {
      const before = solved[k];
      const between = [before.value, after.value] as const;
      if (before.biomass[s] > 0 !== after.biomass[s] > 0)
        return [{ kind: after.biomass[s] > 0 ? 'appears' : 'vanishes', species, between }];
      const [from, to] = [mainPrey(before.flows, s), mainPrey(after.flows, s)];
      return from !== undefined && to !== undefined && from !== to
        ? [{ kind: 'diet-switch', species, between, prey: [from, to] }]
        : [];
    }),
  );
}

function conclude(
  plain: readonly Outcome[],
  copies: readonly (readonly Outcome[])[],
  s: number,
): Omit<Conclusion, 'species'> {
  const biomassOf = (outcomes: readonly Outcome[]): number[] =>
    outcomes.map((outcome) => (outcome.failure === undefined ? outcome.biomass[s] : NaN));
  const judge = (outcomes: readonly Outcome[]): Pick<Conclusion, 'trend' | 'persists'> => {
    const biomass = biomassOf(outcomes).filter((_, k) => plain[k].failure === undefined);
    const [first, last] = [biomass[0], biomass[biomass.length - 1]];
    const solved = outcomes.filter((_, k) => plain[k].failure === undefined);
    const moved =
      clearlyDiffers(solved[0], solved[solved.length - 1], s) &&
      Math.abs(last - first) > LEAST_TREND * Math.max(first, last);
    return {
      trend: moved ? (last > first ? 'rises' : 'falls') : 'holds',
      persists: !biomass.includes(0),
    };
  };
  const found = judge(plain);
  if (copies.length === 0) return found;
  const again = copies.map(judge);
  const spread = copies.map(biomassOf);
  return {
    ...found,
    trendSurvives: again.filter(({ trend }) => trend === found.trend).length / again.length,
    persistenceSurvives:
      again.filter(({ persists }) => persists === found.persists).length / again.length,
    range: plain.map((_, k) => {
      const [low, high] = quantiles(
        spread.map((biomass) => biomass[k]),
        [0.05, 0.95],
      );
      return Number.isNaN(low) ? null : [low, high];
    }),
  };
}

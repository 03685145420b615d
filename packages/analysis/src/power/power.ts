import {
  type ConfiguredModel,
  type FoodWeb,
  listOf,
  randomStream,
  speciesIndex,
} from '@foodweb/core';
import { prepareSimulation } from '@foodweb/core/internal/simulation';
import { refuseUnknownSettings, requireCounts } from '@foodweb/core/internal/validation';
import {
  type ComparisonOptions,
  type ComparisonSettings,
  TEST_SETTINGS,
  comparisonSettings,
  settingsLayout,
} from '../compare/plan.ts';
import { timeUnitWarnings } from '../compare/warnings.ts';
import { type Job, runJob } from '../job.ts';
import { ALPHA, GlobalTest } from '../null-test/global-test.ts';
import { withError } from '../observed/observations.ts';
import { measureAll, measuresLayout, planMeasures, requireFlows } from '../patterns/measuring.ts';
import type { Pattern } from '../patterns/pattern.ts';
import { Series, yearlySeries } from '../patterns/series.ts';
import { replacementWarnings, survivingRun } from '../runs/surviving-run.ts';
import { attributed } from '../summary/summary.ts';

export interface PowerOptions extends Omit<
  ComparisonOptions,
  'observed' | 'skipUnable' | 'baselineRuns'
> {
  /** The lengths of series to try, in years. */
  readonly lengths?: readonly number[];
  /** The series tested at each length, from the model and from the null. */
  readonly trials?: number;
  /** A set of species to try together, besides all of them and each alone. */
  readonly species?: readonly string[];
}

export interface PowerPlan extends PowerOptions {
  readonly null: ConfiguredModel;
  readonly model: ConfiguredModel;
  readonly patterns?: readonly Pattern[];
}

/** The two kinds of error for one set of observed species, by length. */
export interface PowerCurve {
  readonly observed: string;
  /** Type I: a series of the null is rejected. */
  readonly falseAlarms: readonly number[];
  /** Type II: a series of the model is not. */
  readonly misses: readonly number[];
  /** The shortest length from which on the model is detected at least 80% of the time. */
  readonly yearsNeeded: number | null;
}

export interface Power {
  readonly model: string;
  readonly null: string;
  readonly settings: ComparisonSettings;
  /** The ids of those that the longest series gave. */
  readonly patterns: readonly string[];
  readonly lengths: readonly number[];
  readonly trials: number;
  readonly curves: readonly PowerCurve[];
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

/** One run's patterns, at each length. */
interface PowerPart {
  readonly vectors: readonly Float64Array[];
  readonly replaced: number;
}

export const TOLERABLE_MISSES = 0.2;

/** Each task is one run, measured at every length. The null's ensemble comes first, then both kinds of trial. */
export function powerJob(web: FoodWeb, plan: PowerPlan): Job<PowerPart, Power> {
  const lengths = [...new Set(plan.lengths ?? [10, 20, 30, 50, 100])].toSorted((a, b) => a - b);
  const { trials = 100, runs = 199, species = [] } = plan;
  requireCounts({ trials, 'The number of lengths': lengths.length });
  for (const length of lengths) requireCounts({ 'Each length': length });
  const settings = comparisonSettings(
    { ...plan, runs, baselineRuns: trials },
    lengths[lengths.length - 1],
  );
  const planned = lengths.map((years) =>
    planMeasures(web, { years, flows: true, relative: settings.relative }, plan.patterns),
  );
  const [ofNull, ofModel] = [plan.null, plan.model].map((model) => ({
    label: model.label,
    simulation: prepareSimulation(web, model, settings),
  }));
  const sets = [
    { observed: 'All species', members: [...web.species.keys()] },
    ...(species.length > 1
      ? [
          {
            observed: listOf(species, Infinity),
            members: species.map((name) => speciesIndex(web, name)),
          },
        ]
      : []),
    ...(species.length > 0 ? species : web.species.map(({ name }) => name)).map((name) => ({
      observed: name,
      members: [speciesIndex(web, name)],
    })),
  ];

  const curveOf = (
    parts: readonly PowerPart[],
    { observed, members }: (typeof sets)[number],
  ): PowerCurve[] => {
    const kept = planned.map(({ measures }) =>
      [...measures.keys()].filter(
        (k) =>
          members.length === web.species.length ||
          (measures[k].species.length > 0 && measures[k].species.every((s) => members.includes(s))),
      ),
    );
    if (kept.some((chosen) => chosen.length === 0)) return [];
    const rates = kept.map((chosen, at) => {
      const vectors = parts.map((part) => Float64Array.from(chosen, (k) => part.vectors[at][k]));
      const test = new GlobalTest(vectors.slice(0, runs));
      const rejected = (from: number): number =>
        vectors.slice(from, from + trials).filter((vector) => test.p(vector) <= ALPHA).length;
      return [rejected(runs) / trials, (trials - rejected(runs + trials)) / trials];
    });
    const misses = rates.map(([, rate]) => rate);
    const yearsNeeded =
      lengths.at(misses.findLastIndex((rate) => rate > TOLERABLE_MISSES) + 1) ?? null;
    return [{ observed, falseAlarms: rates.map(([rate]) => rate), misses, yearsNeeded }];
  };

  return {
    size: runs + 2 * trials,
    layout: [
      settingsLayout(settings),
      lengths,
      planned.map(({ measures }) => measuresLayout(measures)),
    ],
    task(run: number): PowerPart {
      const { label, simulation } = run < runs + trials ? ofNull : ofModel;
      const { trajectory, replaced } = survivingRun(simulation, run);
      requireFlows(label, trajectory, plan.patterns);
      const whole = withError(
        yearlySeries(web, trajectory, settings.burnIn + 1),
        settings.observationError,
        randomStream(settings.seed, 'observation', run),
      );
      const vectors = lengths.map((length, at) => {
        const cut = (years: Float64Array): Float64Array => years.subarray(0, length);
        return measureAll(
          planned[at].measures,
          new Series(web, whole.biomass.map(cut), () => whole.flows()?.map(cut)),
        );
      });
      return { vectors, replaced };
    },
    finish: (parts) => ({
      model: ofModel.label,
      null: ofNull.label,
      settings,
      patterns: [...new Set(planned[planned.length - 1].measures.map(({ pattern }) => pattern))],
      lengths,
      trials,
      curves: sets.flatMap((set) => curveOf(parts, set)),
      assumptions: attributed(
        [ofNull, ofModel].map(({ label, simulation }) => ({
          model: label,
          texts: simulation.assumptions,
        })),
      ),
      warnings: [
        ...planned.flatMap(({ notes }) => notes),
        ...[ofNull, ofModel].flatMap(({ label, simulation }) =>
          timeUnitWarnings(label, simulation),
        ),
        ...replacementWarnings(ofNull.label, parts.slice(0, runs + trials)),
        ...replacementWarnings(ofModel.label, parts.slice(runs + trials)),
      ],
    }),
  };
}

/** How many years of data, on which species, would tell a model from the null. */
export function power(web: FoodWeb, plan: PowerPlan): Power {
  refuseUnknownSettings('power', plan, [...TEST_SETTINGS, 'model', 'lengths', 'trials', 'species']);
  return runJob(powerJob(web, plan));
}

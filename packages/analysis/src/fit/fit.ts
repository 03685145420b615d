import {
  type ConfiguredModel,
  type FoodWeb,
  type FreeParameter,
  InputError,
  NoSolutionError,
  type RunSettings,
  type Simulation,
  type Stationary,
  calibrate,
  configure,
  isNoSolutionError,
  listOf,
  randomStream,
  speciesTrait,
} from '@foodweb/core';
import {
  DEFAULT_SEED,
  RUN_SETTINGS,
  needsOf,
  prepareSimulation,
  requireTraits,
  traitName,
} from '@foodweb/core/internal/simulation';
import { refuseUnknownSettings, requireCounts } from '@foodweb/core/internal/validation';
import { nelderMead } from '@foodweb/numerics/optimise';
import { MOST_SOBOL_DIMENSIONS, sobolSequence } from '@foodweb/numerics/sobol';
import { type Job, runJob } from '../job.ts';
import { describeModels } from '../runs/descriptions.ts';
import { mean } from '../statistics.ts';
import type { Endpoint, Fit, WebFit } from './result.ts';
import { massAbundanceRegression, scoreOf } from './score.ts';
import { type ParameterChoice, parametersAt, searchSpace } from './search-space.ts';
import { type ShuffledRate, shuffleRate } from './shuffle.ts';

export interface FitPlan extends RunSettings {
  readonly free?: readonly ParameterChoice[];
  /** Sobol points to screen, the best of them to climb from, and the evaluations for each climb. */
  readonly screen?: number;
  readonly starts?: number;
  readonly evaluations?: number;
  readonly shuffle?: ShuffledRate;
}

const FIT_DEFAULTS = { screen: 512, starts: 6, evaluations: 300 } as const;

/** A fit is two jobs: the screening finds the points from which the climbs start. */
export class Fitting {
  private readonly webs: readonly FoodWeb[];
  private readonly data: readonly Float64Array[];
  private readonly model: ConfiguredModel;
  private readonly plan: FitPlan & Record<keyof typeof FIT_DEFAULTS, number>;
  private readonly space: readonly FreeParameter[];

  constructor(webs: readonly FoodWeb[], model: ConfiguredModel, plan: FitPlan) {
    const {
      screen = FIT_DEFAULTS.screen,
      starts = FIT_DEFAULTS.starts,
      evaluations = FIT_DEFAULTS.evaluations,
      shuffle,
      seed = DEFAULT_SEED,
    } = plan;
    requireCounts({ 'The number of webs': webs.length, screen, evaluations });
    requireCounts({ starts }, 0);
    if (starts > screen)
      throw new InputError(
        `There cannot be more starts (${starts}) than screened points (${screen}).`,
      );
    if (shuffle !== undefined && !needsOf(model).map(traitName).includes('bodyMass')) {
      throw new InputError(
        `${model.label} takes no rate from body mass, so there is nothing to shuffle.`,
      );
    }
    this.data = webs.map(observedBiomass);
    this.webs = webs.map((web) =>
      calibrate(shuffle === undefined ? web : shuffleRate(web, shuffle, seed), model),
    );
    this.model = model;
    this.plan = { ...plan, screen: starts === 0 ? 0 : screen, starts, evaluations };
    this.space = starts === 0 ? [] : searchSpace(model, plan.free);
    if (this.space.length > MOST_SOBOL_DIMENSIONS)
      throw new InputError(`At most ${MOST_SOBOL_DIMENSIONS} parameters can be free.`);
  }

  screening(): Job<number, number[][]> {
    const pointAt = sobolSequence(
      this.space.length,
      randomStream(this.plan.seed ?? DEFAULT_SEED, 'sobol'),
    );
    return {
      size: this.plan.screen,
      layout: this.layout(),
      task: (index) => this.endpoint(pointAt(index), 1).score,
      finish: (scores) =>
        [...scores.keys()]
          .toSorted((a, b) => scores[b] - scores[a])
          .slice(0, this.plan.starts)
          .map(pointAt),
    };
  }

  /** Only its tasks need the `starts`, which the screening finds. */
  climbing(starts: readonly (readonly number[])[] = []): Job<Endpoint, Fit> {
    return {
      size: Math.max(1, this.plan.starts),
      layout: this.layout(),
      task: (index, progress) => {
        if (this.plan.starts === 0) return this.endpoint([], 1);
        let scored = 0;
        const { point, evaluations } = nelderMead(
          (at) => {
            progress?.(scored / this.plan.evaluations);
            scored++;
            return this.endpoint(at, 1).score;
          },
          starts[index],
          this.plan.evaluations,
        );
        return this.endpoint(point, evaluations);
      },
      finish: (endpoints) => this.result(endpoints.toSorted((a, b) => b.score - a.score)),
    };
  }

  private layout(): unknown[] {
    return [
      this.plan.screen,
      this.plan.starts,
      this.space.map(({ name, lower, upper, scale }) => [name, lower, upper, scale]),
    ];
  }

  private simulations(parameters: Endpoint['parameters']): Simulation[] {
    const model = configure(this.model.model, { ...this.model.given, ...parameters });
    return this.webs.map((web) => prepareSimulation(web, model, this.plan));
  }

  private endpoint(point: readonly number[], evaluations: number): Endpoint {
    const parameters = parametersAt(this.space, point);
    const byWeb = this.simulations(parameters).map((simulation, k) =>
      scoreOf(this.data[k], settled(simulation, this.webs[k]).biomass),
    );
    const [persisting, sse, score] = (['persisting', 'sse', 'score'] as const).map((field) =>
      mean(byWeb.map((one) => one[field])),
    );
    return { persisting, sse, score, parameters, byWeb, evaluations };
  }

  private result(endpoints: readonly Endpoint[]): Fit {
    const [best] = endpoints;
    if (best.score === 0 && this.space.length > 0) {
      throw new NoSolutionError(
        'No parameters that were tried let any species persist. Try other bounds.',
      );
    }
    const simulations = this.simulations(best.parameters);
    const fits = simulations.map((simulation, k): WebFit => {
      const { biomass, time, rule, failure } = settled(simulation, this.webs[k]);
      const exact = failure === undefined ? simulation.equilibrium(biomass) : undefined;
      return {
        name: this.webs[k].name ?? `Web ${k + 1}`,
        ...scoreOf(this.data[k], biomass),
        biomass: [...biomass],
        time,
        rule,
        failure,
        regression: massAbundanceRegression(this.webs[k], this.data[k]),
        modelRegression: massAbundanceRegression(this.webs[k], biomass),
        equilibrium:
          exact === undefined
            ? null
            : {
                ...scoreOf(this.data[k], exact.biomass),
                leadingEigenvalue: exact.leadingEigenvalue,
              },
      };
    });
    const failures = fits.flatMap(({ name, failure }) =>
      failure === undefined ? [] : [`${name}: ${failure}`],
    );
    if (failures.length === fits.length) throw new NoSolutionError(failures.join('\n'));
    const regressions = fits.flatMap(({ regression }) => regression?.sse ?? []);
    const given = Object.entries(this.model.options ?? {}).filter(
      (entry): entry is [string, number] => typeof entry[1] === 'number',
    );
    return {
      // A value that was given, and then freed, is no longer the model's.
      model: configure(
        this.model.model,
        Object.fromEntries(
          Object.entries(this.model.given).filter(([name]) => !(name in best.parameters)),
        ),
      ).label,
      best: { ...best, parameters: { ...Object.fromEntries(given), ...best.parameters } },
      sseRegression: regressions.length === fits.length ? mean(regressions) : null,
      free: this.space,
      endpoints,
      fits,
      shuffle: this.plan.shuffle ?? null,
      descriptions: describeModels([this.model]),
      screened: this.plan.screen,
      assumptions: [...new Set(simulations.flatMap((simulation) => simulation.assumptions))],
    };
  }
}

/** Parameters that blow up or never settle keep no species, and so score worst. */
function settled(simulation: Simulation, web: FoodWeb): Stationary & { failure?: string } {
  try {
    return simulation.settle();
  } catch (error) {
    if (!isNoSolutionError(error)) throw error;
    return {
      biomass: new Float64Array(web.species.length),
      time: 0,
      rule: 'no stationary state',
      failure: error.message,
    };
  }
}

function observedBiomass(web: FoodWeb): Float64Array {
  requireTraits(web, ['biomass'], 'A fit');
  const biomass = speciesTrait(web, 'biomass');
  const absent = web.species.filter((_, s) => biomass[s] === 0).map(({ name }) => name);
  if (absent.length > 0)
    throw new InputError(`A fit compares log biomass, which is 0 for ${listOf(absent)}.`);
  return biomass;
}

/** Fits a model's options to the biomass of some webs, on this thread. */
export function fit(webs: readonly FoodWeb[], model: ConfiguredModel, plan: FitPlan = {}): Fit {
  refuseUnknownSettings('fit', plan, [
    ...RUN_SETTINGS,
    'free',
    'screen',
    'starts',
    'evaluations',
    'shuffle',
  ]);
  const fitting = new Fitting(webs, model, plan);
  return runJob(fitting.climbing(runJob(fitting.screening())));
}

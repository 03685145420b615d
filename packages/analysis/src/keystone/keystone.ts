import {
  type ConfiguredModel,
  type FoodWeb,
  InputError,
  NoSolutionError,
  calibrate,
  speciesNames,
  speciesTrait,
  withTraits,
} from '@foodweb/core';
import {
  RUN_SETTINGS,
  callModel,
  changedWebFault,
  prepareSimulation,
  requireTraits,
} from '@foodweb/core/internal/simulation';
import { refuseUnknownSettings } from '@foodweb/core/internal/validation';
import { type Job, runJob } from '../job.ts';
import { type Described, describeModels } from '../runs/descriptions.ts';
import {
  type ExperimentSettings,
  type Outcome,
  clearlyDiffers,
  fewRunsWarnings,
  longRun,
  rulesInWords,
} from '../runs/long-run.ts';

export interface KeystonePlan extends ExperimentSettings {
  /** Each species is favoured by this factor, and hindered by its inverse. The paper's is 1.25. */
  readonly factor?: number;
}

export interface KeystoneRank {
  readonly species: string;
  readonly biomassShare: number;
  /** The root sum of squares of its effects on the others. */
  readonly effect: number;
  /** effect / biomassShare. Null for a species without biomass. */
  readonly index: number | null;
  readonly mostAffected: string | null;
}

export interface Keystones extends Described {
  readonly model: string;
  readonly factor: number;
  readonly species: readonly string[];
  readonly biomass: readonly number[];
  /**
   * [perturbed][affected]: biomass when the first is favoured less that when it is hindered, over the
   * largest of those two and the unperturbed biomass. A row is null where there is no solution.
   */
  readonly effects: readonly (readonly number[] | null)[];
  readonly ranking: readonly KeystoneRank[];
  readonly failures: readonly { readonly species: string; readonly reason: string }[];
  /** Whether runs differ, so that an effect of 0 means only that none could be told from chance. */
  readonly noisy: boolean;
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

export function keystoneJob(
  uncalibrated: FoodWeb,
  configured: ConfiguredModel,
  plan: KeystonePlan,
): Job<Outcome, Keystones> {
  const { factor = 1.25 } = plan;
  if (!(factor > 1)) throw new InputError(`The factor must be above 1, not ${factor}.`);
  const web = calibrate(uncalibrated, configured);
  const { model, options, label } = configured;
  const favour = model.favour?.bind(model) ?? withLowerLosses;
  if (model.favour === undefined) requireTraits(web, ['losses'], `A keystone analysis of ${label}`);
  const names = speciesNames(web);
  const favoured = (s: number, by: number): FoodWeb =>
    callModel(
      configured,
      () => favour(web, s, by, options),
      (changed) => changedWebFault(web, changed),
    );

  return {
    size: 1 + 2 * names.length,
    layout: [factor],
    runsPerTask: plan.runs,
    task: (index, progress) =>
      longRun(
        index === 0 ? web : favoured((index - 1) >> 1, index % 2 === 1 ? factor : 1 / factor),
        configured,
        plan,
        progress,
      ),
    finish(outcomes: readonly Outcome[]): Keystones {
      const [base] = outcomes;
      if (base.failure !== undefined) throw new NoSolutionError(base.failure);
      const pairs = names.map((_, s) => outcomes.slice(1 + 2 * s, 3 + 2 * s));
      const effects = pairs.map(([up, down]) =>
        up.failure === undefined && down.failure === undefined
          ? base.biomass.map((amount, k) => {
              const effect =
                (up.biomass[k] - down.biomass[k]) /
                Math.max(amount, up.biomass[k], down.biomass[k]);
              return Math.abs(effect) > 1e-8 && clearlyDiffers(up, down, k) ? effect : 0;
            })
          : null,
      );
      return {
        model: label,
        factor,
        species: names,
        biomass: base.biomass,
        effects,
        ranking: rank(names, base.biomass, effects),
        failures: pairs.flatMap((pair, s) =>
          pair
            .flatMap(({ failure }) =>
              failure === undefined ? [] : [{ species: names[s], reason: failure }],
            )
            .slice(0, 1),
        ),
        noisy: base.byRun !== undefined,
        descriptions: describeModels([configured]),
        warnings: fewRunsWarnings(outcomes),
        assumptions: [
          ...prepareSimulation(favoured(0, 1), configured, plan).assumptions,
          ...rulesInWords(outcomes),
        ],
      };
    },
  };
}

/** Favours and hinders each species in turn, and ranks them by their effect relative to biomass. */
export function keystone(web: FoodWeb, model: ConfiguredModel, plan: KeystonePlan = {}): Keystones {
  refuseUnknownSettings('keystone', plan, [...RUN_SETTINGS, 'runs', 'factor']);
  return runJob(keystoneJob(web, model, plan));
}

function withLowerLosses(web: FoodWeb, species: number, factor: number): FoodWeb {
  const losses = speciesTrait(web, 'losses');
  return withTraits(web, {
    species: (_, s) => ({ losses: s === species ? losses[s] / factor : losses[s] }),
    assumptions: ['To favour a species, its losses are divided by the factor.'],
  });
}

function rank(
  names: readonly string[],
  biomass: readonly number[],
  effects: Keystones['effects'],
): KeystoneRank[] {
  const total = biomass.reduce((sum, amount) => sum + amount, 0);
  const ranks = effects.flatMap((row, s): KeystoneRank[] => {
    if (row === null) return [];
    const sizes = row.map((effect, k) => (k === s ? 0 : Math.abs(effect)));
    const [effect, biomassShare] = [Math.hypot(...sizes), biomass[s] / total || 0];
    const mostAffected = effect > 0 ? names[sizes.indexOf(Math.max(...sizes))] : null;
    return [
      {
        species: names[s],
        biomassShare,
        effect,
        index: biomassShare > 0 ? effect / biomassShare : null,
        mostAffected,
      },
    ];
  });
  return ranks.toSorted((a, b) => (b.index ?? -1) - (a.index ?? -1));
}

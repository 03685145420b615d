import {
  type ConfiguredModel,
  type FoodWeb,
  type Inspection,
  type ModelRegistry,
  type ReferenceState,
  type RunSettings,
  balance,
  isNoSolutionError,
  simulate,
} from '@foodweb/core';
import { sharingBalances } from '@foodweb/core/internal/simulation';
import { isUserError } from '@foodweb/core/internal/validation';

/** Above this many links, what takes long is done only for models that are named. */
const MOST_LINKS_IN_FULL = 600;

/**
 * How much is asked of each model: only that it can start; also its findings, such as how well its
 * sampler mixes; or also each flow's feasible range, which takes two linear programmes a link.
 */
export type CheckDepth = 'start' | 'findings' | 'ranges';

export interface CheckPlan {
  readonly models: readonly ConfiguredModel[];
  readonly depth: CheckDepth;
  /** The ids of models that were left out for their slowness. */
  readonly untried?: readonly string[];
}

export interface ModelCheck {
  readonly model: string;
  readonly status: 'can run' | 'lacks input' | 'no solution';
  readonly findings?: Inspection['findings'];
  readonly flowRanges?: readonly (readonly [number, number])[];
  readonly reason?: string;
}

export interface BalanceCheck {
  readonly reference?: ReferenceState;
  /** Why there is no reference state, if there is none. */
  readonly imbalance?: Error;
}

export interface WebCheck extends BalanceCheck {
  readonly models: readonly ModelCheck[];
  readonly depth: CheckDepth;
  readonly untried: readonly string[];
}

/** Every model with its variants, less what would take minutes on this web. */
export function usualChecks(web: FoodWeb, registry: ModelRegistry, wanted: CheckDepth): CheckPlan {
  const isLarge = web.links.length > MOST_LINKS_IN_FULL;
  const slow = registry.models().filter((model) => isLarge && model.slowOnLargeWebs === true);
  const specs = registry
    .models()
    .filter((model) => !slow.includes(model))
    .flatMap(({ id, variants = [] }) => [id, ...variants.map((options) => `${id}:${options}`)]);
  return {
    models: specs.map((spec) => registry.resolve(spec)),
    depth: isLarge ? 'start' : wanted,
    untried: slow.map(({ id }) => id),
  };
}

/** Hears of a check as it goes, so that a user need not wait for its end. */
export interface CheckWatcher {
  balanced(found: BalanceCheck): void;
  trying(model: string): void;
}

/** Finds a web's mass balance, and whether each model can start on it. */
export function checkWeb(
  web: FoodWeb,
  plan: CheckPlan,
  settings: RunSettings,
  watcher?: CheckWatcher,
): WebCheck {
  const { depth, untried = [] } = plan;
  return sharingBalances(() => {
    const found = checkBalance(web);
    watcher?.balanced(found);
    const models = plan.models.map((model) => {
      watcher?.trying(model.label);
      return checkModel(web, model, settings, depth);
    });
    return { ...found, models, depth, untried };
  });
}

function checkBalance(web: FoodWeb): BalanceCheck {
  try {
    return { reference: balance(web) };
  } catch (error) {
    if (!isUserError(error)) throw error;
    return { imbalance: error };
  }
}

function checkModel(
  web: FoodWeb,
  configured: ConfiguredModel,
  settings: RunSettings,
  depth: CheckDepth,
): ModelCheck {
  const model = configured.label;
  try {
    const simulation = simulate(web, configured, settings);
    if (depth === 'start' && simulation.surelyStarts?.() === true)
      return { model, status: 'can run', findings: [] };
    const { findings, flowRanges } = simulation.inspect();
    return {
      model,
      status: 'can run',
      findings,
      flowRanges: depth === 'ranges' ? flowRanges?.() : undefined,
    };
  } catch (error) {
    if (!isUserError(error)) throw error;
    const status = isNoSolutionError(error) ? 'no solution' : 'lacks input';
    return { model, status, reason: error.message };
  }
}

// The one list of built-in models. The command and the explorer name no model themselves.
import { bioenergeticModule } from '@foodweb/bioenergetic';
import { type FoodWeb, type Model, ModelRegistry, modelModule } from '@foodweb/core';
import { hasTraitsFor } from '@foodweb/core/internal/simulation';
import { ecosim } from '@foodweb/ecosim';
import { anchored, mmm, ndnd, randomWalk } from '@foodweb/ndnd';
import { neatsModule } from '@foodweb/neats';

/** The models added since 0.1.0. A new one goes last, since programs may find a model in our output by its place. */
export const LATER_MODELS: readonly Model[] = [anchored, ecosim];

/** `loadPlugins` comes before the later models, so that an older plugin keeps its place and its id. */
export function builtInRegistry(loadPlugins?: (registry: ModelRegistry) => void): ModelRegistry {
  const registry = new ModelRegistry(
    modelModule(ndnd, mmm, randomWalk),
    bioenergeticModule,
    neatsModule,
  );
  loadPlugins?.(registry);
  const taken = registry.models().map(({ id }) => id);
  registry.load(modelModule(...LATER_MODELS.filter(({ id }) => !taken.includes(id))));
  return registry;
}

/** The models that each experiment takes unless it is told otherwise. */
export const DEFAULT_MODELS = {
  null: 'ndnd',
  /** The null that stays with a large web. */
  steadyNull: 'anchored',
  baselines: ['bioenergetic:response=holling', 'bioenergetic:response=beddington', 'neats'],
  fit: 'bioenergetic:rates=allometric',
  seriesFit: 'ecosim',
  hindcast: ['ecosim', 'bioenergetic:response=beddington', 'neats'],
  perturbed: 'neats',
  explorer: ['ndnd', 'bioenergetic', 'neats'],
} as const;

/** They follow the default baselines where the web has their traits. */
const EXTRA_BASELINES: readonly Model[] = [ecosim];

export function extraBaselines(web: FoodWeb, registry: ModelRegistry): string[] {
  return EXTRA_BASELINES.filter((model) => registry.models().includes(model))
    .map(({ id }) => id)
    .filter((spec) => hasTraitsFor(web, registry.resolve(spec)));
}

export function defaultBaselines(web: FoodWeb, registry: ModelRegistry): string[] {
  return [...DEFAULT_MODELS.baselines, ...extraBaselines(web, registry)];
}

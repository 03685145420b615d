// The one list of built-in models. The command and the explorer name no model themselves.
import { bioenergeticModule } from '@foodweb/bioenergetic';
import { type FoodWeb, ModelRegistry, modelModule } from '@foodweb/core';
import { hasTraitsFor } from '@foodweb/core/internal/simulation';
import { ecosimModule } from '@foodweb/ecosim';
import { anchored, mmm, ndnd, randomWalk } from '@foodweb/ndnd';
import { neatsModule } from '@foodweb/neats';

/** A new model goes last, since programs may find a model in the output of `check` and `models` by its place. */
export function builtInRegistry(): ModelRegistry {
  return new ModelRegistry(
    modelModule(ndnd, mmm, randomWalk),
    bioenergeticModule,
    neatsModule,
    modelModule(anchored),
    ecosimModule,
  );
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
const EXTRA_BASELINES: readonly string[] = ['ecosim'];

export function extraBaselines(web: FoodWeb, registry: ModelRegistry): string[] {
  return EXTRA_BASELINES.filter((spec) => hasTraitsFor(web, registry.resolve(spec)));
}

export function defaultBaselines(web: FoodWeb, registry: ModelRegistry): string[] {
  return [...DEFAULT_MODELS.baselines, ...extraBaselines(web, registry)];
}

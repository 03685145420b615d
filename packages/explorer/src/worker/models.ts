import {
  type ConfiguredModel,
  EXAMPLE_NAMES,
  type FoodWeb,
  InputError,
  type ModelRegistry,
  type WebFile,
  configure,
  createWeb,
  describeOptions,
} from '@foodweb/core';
import { parseModelSpec } from '@foodweb/core/internal/simulation';
import { KNOWN_TRAITS } from '@foodweb/core/internal/web';
import { WEB_FORMATS } from '@foodweb/formats/internal';
import { DEFAULT_MODELS, builtInRegistry, extraBaselines } from '@foodweb/models';
import { COLOURS, NULL_COLOUR } from '@foodweb/report/internal';
import type { Catalogue, ModelChoice } from '../protocol.ts';

export const registry: ModelRegistry = builtInRegistry();

/** The null's, and then as many as stay apart. */
export const MODEL_COLOURS: readonly string[] = [NULL_COLOUR, ...COLOURS];

export function configured({ id, options }: ModelChoice): ConfiguredModel {
  const model = registry.models().find((candidate) => candidate.id === id);
  if (model === undefined) throw new Error(`The model ${id} is not in the catalogue.`);
  return configure(model, options);
}

/** The null and the models to test against it, each once. */
export function testedModels(choices: readonly ModelChoice[]): TestedModels {
  const all = choices.map(configured);
  const [nullModel, ...chosen] = all;
  if (chosen.length === 0) throw new InputError('Add a model to test against the null.');
  return {
    nullModel,
    others: [...new Map(chosen.map((model) => [model.label, model])).values()],
    // A model keeps the colour of its controls, even if one before it is skipped.
    colours: new Map(all.map(({ label }, k) => [label, MODEL_COLOURS[k]] as const).toReversed()),
  };
}

interface TestedModels {
  readonly nullModel: ConfiguredModel;
  readonly others: readonly ConfiguredModel[];
  readonly colours: ReadonlyMap<string, string>;
}

/** What a verdict advises if its null drifts. */
export function driftAdvice({ model }: ConfiguredModel): { steadierNull?: string } {
  const { steadyNull } = DEFAULT_MODELS;
  return model.id === steadyNull
    ? {}
    : { steadierNull: `Use ${steadyNull}, a null that stays with the web.` };
}

export function usualModels(web: FoodWeb): ModelChoice[] {
  return [...DEFAULT_MODELS.explorer, ...extraBaselines(web, registry)].map(parseModelSpec);
}

export function catalogue(web: WebFile): Catalogue {
  const traits = (ofLinks: boolean): string[] =>
    [...KNOWN_TRAITS].filter(([, { of }]) => (of === 'links') === ofLinks).map(([name]) => name);
  const others = new Set(registry.traits().filter((name) => !KNOWN_TRAITS.has(name)));
  return {
    examples: EXAMPLE_NAMES,
    firstModels: usualModels(createWeb(web)),
    hindcastModels: [DEFAULT_MODELS.steadyNull, ...DEFAULT_MODELS.hindcast].map(parseModelSpec),
    steadyNull: DEFAULT_MODELS.steadyNull,
    traits: { species: [...traits(false), ...others], links: [...traits(true), ...others] },
    models: registry
      .models()
      .map((model) => ({ id: model.id, summary: model.summary, options: describeOptions(model) })),
    formats: WEB_FORMATS,
    colours: MODEL_COLOURS,
  };
}

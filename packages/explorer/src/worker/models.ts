import {
  type ConfiguredModel,
  EXAMPLE_NAMES,
  type ModelRegistry,
  configure,
  describeOptions,
} from '@foodweb/core';
import { KNOWN_TRAITS } from '@foodweb/core/internal/web';
import { WEB_FORMATS } from '@foodweb/formats/internal';
import { DEFAULT_MODELS, builtInRegistry } from '@foodweb/models';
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

export function catalogue(): Catalogue {
  const traits = (ofLinks: boolean): string[] =>
    [...KNOWN_TRAITS].filter(([, { of }]) => (of === 'links') === ofLinks).map(([name]) => name);
  const others = new Set(registry.traits().filter((name) => !KNOWN_TRAITS.has(name)));
  return {
    examples: EXAMPLE_NAMES,
    firstModels: DEFAULT_MODELS.explorer,
    traits: { species: [...traits(false), ...others], links: [...traits(true), ...others] },
    models: registry
      .models()
      .map((model) => ({ id: model.id, summary: model.summary, options: describeOptions(model) })),
    formats: WEB_FORMATS,
    colours: MODEL_COLOURS,
  };
}

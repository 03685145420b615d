import { bioenergeticModule } from '@foodweb/bioenergetic';
import {
  type ConfiguredModel,
  EXAMPLE_NAMES,
  KNOWN_TRAITS,
  ModelRegistry,
  configure,
  describeOptions,
} from '@foodweb/core';
import { ndndModule } from '@foodweb/ndnd';
import { neatsModule } from '@foodweb/neats';
import { modelColours } from '@foodweb/report';
import type { Catalogue, ModelChoice } from '../protocol.ts';

export const registry: ModelRegistry = new ModelRegistry(
  ndndModule,
  bioenergeticModule,
  neatsModule,
);

/** The null's, and then as many as stay apart. */
export const COLOURS: readonly string[] = [
  ...modelColours(Array.from({ length: 9 }, (_, k) => String(k))).values(),
];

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
    traits: { species: [...traits(false), ...others], links: [...traits(true), ...others] },
    models: registry
      .models()
      .map((model) => ({ id: model.id, summary: model.summary, options: describeOptions(model) })),
    colours: COLOURS,
  };
}

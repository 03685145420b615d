import type { ConfiguredModel, Reference } from '@foodweb/core';

/** What a model says of itself, for the methods of a report. */
export interface ModelDescription {
  readonly id: string;
  readonly description: string;
  readonly references: readonly Reference[];
}

/** A result that carries its models' descriptions. Those of the first release do not. */
export interface Described {
  readonly descriptions?: readonly ModelDescription[];
}

export function describeModels(models: readonly ConfiguredModel[]): ModelDescription[] {
  const distinct = new Set(models.map(({ model }) => model));
  return [...distinct].map(({ id, summary, description = summary, references = [] }) => ({
    id,
    description,
    references: references.map(({ citation, full }) => ({ citation, full })),
  }));
}

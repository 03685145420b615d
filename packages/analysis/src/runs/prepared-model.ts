import type { ConfiguredModel, FoodWeb, RunSettings, Simulation } from '@foodweb/core';
import { prepareSimulation } from '@foodweb/core/internal/simulation';
import { attributed } from '../summary/summary.ts';

export interface PreparedModel {
  readonly label: string;
  readonly simulation: Simulation;
}

/** A default model that could not run, and why. */
export interface SkippedModel {
  readonly model: string;
  readonly reason: string;
}

export function prepareModel(
  web: FoodWeb,
  model: ConfiguredModel,
  settings: RunSettings,
): PreparedModel {
  return { label: model.label, simulation: prepareSimulation(web, model, settings) };
}

/** Each assumption once, with the models that make it. */
export function assumptionsOf(models: readonly PreparedModel[]): string[] {
  return attributed(
    models.map(({ label, simulation }) => ({ model: label, texts: simulation.assumptions })),
  );
}

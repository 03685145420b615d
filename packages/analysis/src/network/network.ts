import type { ConfiguredModel, FoodWeb, RunSettings } from '@foodweb/core';
import { RUN_SETTINGS, prepareSimulation } from '@foodweb/core/internal/simulation';
import { refuseUnknownSettings } from '@foodweb/core/internal/validation';
import { type Described, describeModels } from '../runs/descriptions.ts';
import {
  type ExtinctionTest,
  type Structure,
  randomExtinctionTest,
  structureOf,
  structureThroughTime,
} from './survivors.ts';

/** The structure of the web as given and, with a model, of what survives one run of it. */
export interface Network extends Structure, Described {
  readonly model?: string;
  readonly throughTime?: readonly (Structure & { readonly time: number })[];
  readonly extinctionTest?: ExtinctionTest;
  readonly assumptions: readonly string[];
}

export function analyseNetwork(
  web: FoodWeb,
  dynamics?: RunSettings & { model: ConfiguredModel; runs?: number },
): Network {
  if (dynamics === undefined) return { ...structureOf(web), assumptions: web.assumptions };
  refuseUnknownSettings('analyseNetwork', dynamics, [...RUN_SETTINGS, 'model', 'runs']);
  const simulation = prepareSimulation(web, dynamics.model, dynamics);
  const trajectory = simulation.run();
  const alive = [...trajectory.biomass.subarray(-web.species.length)].map((amount) => amount > 0);
  return {
    ...structureOf(web),
    model: dynamics.model.label,
    descriptions: describeModels([dynamics.model]),
    throughTime: structureThroughTime(web, trajectory),
    extinctionTest: randomExtinctionTest(web, alive, dynamics),
    assumptions: simulation.assumptions,
  };
}

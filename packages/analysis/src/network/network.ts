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
import { trophicLevels } from './trophic-level.ts';

/** The structure of the web as given and, with a model, of what survives one run of it. */
export interface Network extends Structure, Described {
  /** Weighted by flow or diet share, where the web states them. `trophicPosition` counts each prey alike. */
  readonly trophicLevel?: readonly number[];
  readonly model?: string;
  readonly throughTime?: readonly (Structure & { readonly time: number })[];
  readonly extinctionTest?: ExtinctionTest;
  readonly assumptions: readonly string[];
}

export function analyseNetwork(
  web: FoodWeb,
  dynamics?: RunSettings & { model: ConfiguredModel; runs?: number },
): Network {
  const trophicLevel = trophicLevels(web);
  const stated = { ...structureOf(web), ...(trophicLevel && { trophicLevel }) };
  if (dynamics === undefined) return { ...stated, assumptions: web.assumptions };
  refuseUnknownSettings('analyseNetwork', dynamics, [...RUN_SETTINGS, 'model', 'runs']);
  const simulation = prepareSimulation(web, dynamics.model, dynamics);
  const trajectory = simulation.run();
  const alive = [...trajectory.biomass.subarray(-web.species.length)].map((amount) => amount > 0);
  return {
    ...stated,
    model: dynamics.model.label,
    descriptions: describeModels([dynamics.model]),
    throughTime: structureThroughTime(web, trajectory),
    extinctionTest: randomExtinctionTest(web, alive, dynamics),
    assumptions: simulation.assumptions,
  };
}

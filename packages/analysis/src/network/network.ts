import type { ConfiguredModel, FoodWeb, RunSettings } from '@foodweb/core';
import { RUN_SETTINGS, prepareSimulation, watchingRuns } from '@foodweb/core/internal/simulation';
import { refuseUnknownSettings } from '@foodweb/core/internal/validation';
import type { Stage } from '../job.ts';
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
  if (dynamics === undefined) return { ...statedStructure(web), assumptions: web.assumptions };
  refuseUnknownSettings('analyseNetwork', dynamics, [...RUN_SETTINGS, 'model', 'runs']);
  return followNetwork(web, dynamics, (_activity, work) => work());
}

/** The network through one run of a model. Each long stage is done through `stage`. */
export function followNetwork(
  web: FoodWeb,
  dynamics: RunSettings & { model: ConfiguredModel; runs?: number },
  stage: Stage,
): Network {
  const simulation = stage('Calibrating', () => prepareSimulation(web, dynamics.model, dynamics));
  const trajectory = stage('Running', (progress) => watchingRuns(progress, () => simulation.run()));
  const alive = [...trajectory.biomass.subarray(-web.species.length)].map((amount) => amount > 0);
  return {
    ...statedStructure(web),
    model: dynamics.model.label,
    descriptions: describeModels([dynamics.model]),
    throughTime: stage('Following the living web', (progress) =>
      structureThroughTime(web, trajectory, progress),
    ),
    extinctionTest: stage('Trying random extinctions', (progress) =>
      randomExtinctionTest(web, alive, dynamics, progress),
    ),
    assumptions: simulation.assumptions,
  };
}

function statedStructure(web: FoodWeb): Structure & Pick<Network, 'trophicLevel'> {
  const trophicLevel = trophicLevels(web);
  return { ...structureOf(web), ...(trophicLevel && { trophicLevel }) };
}

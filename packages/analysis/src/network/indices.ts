import type { FoodWeb } from '@foodweb/core';
import { orNull } from '../statistics.ts';
import { neighbourLists, predatorLists, stepsFrom } from './graph.ts';
import { type Modules, findModules } from './modules.ts';
import { countMotifs } from './motifs.ts';

/** Borrelli's nine indices, and the motifs. An index is null where a web is too small to have it. */
export interface NetworkIndices extends Modules {
  readonly N: number;
  /** Self-links included. */
  readonly L: number;
  readonly linkDensity: number | null;
  /** L / (N (N − 1)), as in rend. */
  readonly connectance: number | null;
  /** The longest and the mean shortest directed path, over the pairs that a path joins. */
  readonly diameter: number | null;
  readonly averagePathLength: number | null;
  /** 3 × triangles / connected triples, ignoring direction. */
  readonly clustering: number | null;
  readonly motifs: Readonly<Record<string, number>>;
}

export const INDEX_NAMES = [
  'N',
  'L',
  'linkDensity',
  'connectance',
  'diameter',
  'averagePathLength',
  'clustering',
  'modularity',
  'modules',
] as const;

const TRIANGLES = ['s2', 's3', 'd1', 'd2', 'd5', 'd6', 'd7'];

/** Modules are searched for with `effort` / links restarts, and at least one. */
export function networkIndices(web: FoodWeb, effort: number = 50_000): NetworkIndices {
  const [N, L] = [web.species.length, web.links.length];
  const predators = predatorLists(web);
  let [pairs, total, longest] = [0, 0, 0];
  for (const source of web.species.keys()) {
    for (const steps of stepsFrom(predators, [source])) {
      if (steps > 0) [pairs, total, longest] = [pairs + 1, total + steps, Math.max(longest, steps)];
    }
  }
  const motifs = countMotifs(web);
  const triples = neighbourLists(web).reduce(
    (sum, { length }) => sum + (length * (length - 1)) / 2,
    0,
  );
  return {
    N,
    L,
    linkDensity: orNull(L / N),
    connectance: orNull(L / (N * (N - 1))),
    diameter: pairs > 0 ? longest : null,
    averagePathLength: orNull(total / pairs),
    clustering: orNull((3 * TRIANGLES.reduce((sum, name) => sum + motifs[name], 0)) / triples),
    ...findModules(web, Math.ceil(effort / Math.max(200, L))),
    motifs,
  };
}

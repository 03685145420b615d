import { type FoodWeb, randomStream } from '@foodweb/core';
import { UndirectedGraph } from 'graphology';
import louvainModule from 'graphology-communities-louvain';
import { neighbourLists } from './graph.ts';

// Its types describe an ES module, but it is CommonJS, and the default import is the function itself.
const louvain = 'default' in louvainModule ? louvainModule.default : louvainModule;

export interface Modules {
  /** Newman and Girvan's Q. Null if no two species are linked. */
  readonly modularity: number | null;
  readonly modules: number;
  readonly membership: readonly number[];
}

/** The best partition of the simple undirected graph that some restarts of the Louvain method find. */
export function findModules(web: FoodWeb, restarts: number): Modules {
  const graph = new UndirectedGraph();
  const lists = neighbourLists(web);
  for (const s of lists.keys()) graph.addNode(s);
  lists.forEach((neighbours, s) =>
    neighbours.filter((other) => other < s).forEach((other) => graph.addEdge(s, other)),
  );
  let best: Modules = { modularity: null, modules: lists.length, membership: [...lists.keys()] };
  const rng = randomStream(0, 'modules');
  for (let k = 0; k < restarts && graph.size > 0; k++) {
    const { modularity, count, communities } = louvain.detailed(graph, {
      rng,
      getEdgeWeight: null,
    });
    if (modularity > (best.modularity ?? -Infinity))
      best = { modularity, modules: count, membership: lists.map((_, s) => communities[s]) };
  }
  return best;
}

import type { FoodWeb } from '@foodweb/core';
import { linkEnds } from '@foodweb/core/ode';

/**
 * The links, grouped into arenas. An arena holds one predator's links that have one vulnerability,
 * and so share their predator's term. Arena s is the first of species s, and any others follow those.
 */
export interface Arenas {
  /** By arena. */
  readonly predator: Int32Array;
  readonly vulnerability: Float64Array;
  /** By link. */
  readonly ofLink: Int32Array;
  readonly prey: Int32Array;
}

export function arenasOf(web: FoodWeb, linkVulnerability: Float64Array): Arenas {
  const { prey, predator } = linkEnds(web);
  const predators = [...web.species.keys()];
  // An arena with no links may have any vulnerability.
  const vulnerabilities = predators.map(() => 2);
  const arenasBySpecies: number[][] = predators.map(() => []);
  const ofLink = new Int32Array(prey.length);
  for (let link = 0; link < prey.length; link++) {
    const own = arenasBySpecies[predator[link]];
    let arena = own.find((one) => vulnerabilities[one] === linkVulnerability[link]);
    if (arena === undefined) {
      arena = own.length === 0 ? predator[link] : predators.length;
      predators[arena] = predator[link];
      vulnerabilities[arena] = linkVulnerability[link];
      own.push(arena);
    }
    ofLink[link] = arena;
  }
  return {
    predator: new Int32Array(predators),
    vulnerability: new Float64Array(vulnerabilities),
    ofLink,
    prey,
  };
}

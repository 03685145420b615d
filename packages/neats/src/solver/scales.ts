import type { Conditions } from '@foodweb/core';
import type { Links } from './links.ts';

/** Orders of magnitude. They make the solver work alike in any unit, and for species of any size. */
export interface Scales {
  /** By species: what can pass through it. */
  readonly flowScale: Float64Array;
  /** By link: the terms of its cost. */
  readonly costScale: Float64Array;
}

/** `referenceBiomass` is 0 where there is none. */
export function scalesOf(
  links: Links,
  conditions: Conditions,
  mortality: Float64Array,
  referenceBiomass: Float64Array,
): Scales {
  const { prey, predator, accessibility, competition } = links;
  const inflow = greatestInflows(links, conditions);
  const largest = Math.max(...inflow) || 1;
  const flowScale = inflow.map((most, s) => mortality[s] * referenceBiomass[s] || most || largest);
  const usualBiomass = flowScale.map((flow, s) => flow / mortality[s]);
  const costScale = links.baseCost.map((baseCost, link) => {
    const base = Math.abs(baseCost);
    // Without a reference biomass, the usual one is only an upper bound, and φ is the better guide.
    if (base > 0 && referenceBiomass[prey[link]] === 0) return base;
    const fromPrey = accessibility[link] * usualBiomass[prey[link]];
    const fromPredator = competition[link] * usualBiomass[predator[link]];
    return base + fromPrey + fromPredator || 1;
  });
  return { flowScale, costScale };
}

/** The most that one food chain could bring to each species. */
function greatestInflows(
  { prey, predator, efficiency }: Links,
  conditions: Conditions,
): Float64Array {
  const inflow = conditions.import.map((rate, s) => rate + conditions.export[s]);
  let changed = true;
  for (let pass = 0; changed && pass < inflow.length; pass++) {
    changed = false;
    for (let link = 0; link < prey.length; link++) {
      const passed = efficiency[link] * inflow[prey[link]];
      if (passed <= inflow[predator[link]]) continue;
      inflow[predator[link]] = passed;
      changed = true;
    }
  }
  return inflow;
}

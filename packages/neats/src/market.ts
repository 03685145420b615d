import {
  type Conditions,
  type FoodWeb,
  InputError,
  linkEfficiencies,
  linkTrait,
  speciesTrait,
} from '@foodweb/core';

/**
 * The equilibrium problem under one set of conditions (Mullon, Shin & Cury 2009, eqs. 1 and 2):
 *
 *     m_i B_i = net_i + I_i − E_i
 *     cost_ij = φ_ij − κ_i B_i + λ_j d_i B_j + ν_i − γ_j d_i ν_j
 *
 * F, cost, B and ν are never negative. Each link has no flow or no cost, and each species has no
 * biomass or no multiplier ν.
 */
export interface Market {
  readonly prey: Int32Array;
  readonly predator: Int32Array;
  /** By link: φ, κ of the prey, λ·d and γ·d. */
  readonly baseCost: Float64Array;
  readonly ease: Float64Array;
  readonly crowding: Float64Array;
  readonly efficiency: Float64Array;
  /** By species: m, and I − E. */
  readonly mortality: Float64Array;
  readonly supply: Float64Array;
  /** The order of magnitude of what can pass through each species, and of each link's costs. */
  readonly flowScale: Float64Array;
  readonly costScale: Float64Array;
}

export interface Solution {
  readonly biomass: Float64Array;
  readonly multipliers: Float64Array;
  readonly flows: Float64Array;
}

/** The market of a calibrated web. */
export function marketOf(web: FoodWeb, conditions: Conditions): Market {
  const [accessibility, competition, digestibility] = [
    'accessibility',
    'competition',
    'digestibility',
  ].map((trait) => speciesTrait(web, trait));
  const prey = Int32Array.from(web.links, (link) => link.prey);
  const predator = Int32Array.from(web.links, (link) => link.predator);
  const baseCost = linkTrait(web, 'cost');
  const ease = baseCost.map((_, link) => accessibility[prey[link]]);
  const crowding = baseCost.map(
    (_, link) => competition[predator[link]] * digestibility[prey[link]],
  );
  const efficiency = linkEfficiencies(web);
  const mortality = speciesTrait(web, 'losses').map((losses, s) => losses + conditions.harvest[s]);
  const immortal = mortality.indexOf(0);
  if (immortal >= 0)
    throw new InputError(`NEATS divides by losses, which are 0 for ${web.species[immortal].name}.`);
  const supply = conditions.import.map((rate, s) => rate - conditions.export[s]);

  const reach = conditions.import.map((rate, s) => rate + conditions.export[s]);
  for (let pass = 0, changed = true; changed && pass < reach.length; pass++) {
    changed = false;
    for (let link = 0; link < prey.length; link++) {
      const passed = efficiency[link] * reach[prey[link]];
      if (passed > reach[predator[link]]) [reach[predator[link]], changed] = [passed, true];
    }
  }
  const known = speciesTrait(web, 'referenceBiomass', 0);
  const largest = Math.max(...reach) || 1;
  const flowScale = reach.map((most, s) => mortality[s] * known[s] || most || largest);
  const usual = flowScale.map((flow, s) => flow / mortality[s]);
  const costScale = baseCost.map(
    (cost, link) =>
      (known[prey[link]] > 0 ? 0 : Math.abs(cost)) ||
      Math.abs(cost) + ease[link] * usual[prey[link]] + crowding[link] * usual[predator[link]] ||
      1,
  );
  return {
    prey,
    predator,
    baseCost,
    ease,
    crowding,
    efficiency,
    mortality,
    supply,
    flowScale,
    costScale,
  };
}

/** Each link's cost, as a share of the size of its terms. */
export function relativeCosts(market: Market, { biomass, multipliers }: Solution): Float64Array {
  const { prey, predator, ease, crowding, efficiency } = market;
  return market.baseCost.map((base, link) => {
    const against = crowding[link] * biomass[predator[link]] + multipliers[prey[link]];
    const inFavour =
      ease[link] * biomass[prey[link]] + efficiency[link] * multipliers[predator[link]];
    return (
      (base + against - inFavour) /
      (Math.abs(base) + against + inFavour + 1e-6 * market.costScale[link])
    );
  });
}

/** The worst breach of mass balance or complementarity, each relative to the size of its own terms. */
export function residual(market: Market, solution: Solution): number {
  const { prey, predator, efficiency, mortality, supply, flowScale } = market;
  const { biomass, multipliers, flows } = solution;
  const excess = biomass.map((amount, s) => supply[s] - mortality[s] * amount);
  const size = biomass.map(
    (amount, s) => Math.abs(supply[s]) + mortality[s] * amount + 1e-6 * flowScale[s],
  );
  flows.forEach((flow, link) => {
    excess[prey[link]] -= flow;
    size[prey[link]] += flow;
    excess[predator[link]] += efficiency[link] * flow;
    size[predator[link]] += efficiency[link] * flow;
  });
  let worst = 0;
  biomass.forEach((amount, s) => {
    const invalid = amount < 0 || multipliers[s] < 0 || (amount > 0 && multipliers[s] > 0);
    worst = Math.max(worst, invalid ? Infinity : Math.abs(excess[s]) / size[s]);
  });
  relativeCosts(market, solution).forEach((cost, link) => {
    worst = Math.max(worst, flows[link] < 0 ? Infinity : flows[link] > 0 ? Math.abs(cost) : -cost);
  });
  return worst;
}

import { linkEfficiencies, linkTrait, speciesTrait } from 'foodweb/core';

const MOST_ITERATIONS = 5e6;

/**
 * The modified projection (extragradient) method that the NEATS paper uses, on a calibrated web.
 *
 * To be fair to it, costs take one pass over the links and allocate nothing, each link's step is
 * scaled by its own curvature, the step adapts, and B ≥ 0 has multipliers, so that the projection is
 * only a maximum. It stops at the same kind of relative residual as foodweb's solver.
 */
export function projection(web, accuracy, mostIterations = MOST_ITERATIONS) {
  const [links, count] = [web.links.length, web.species.length];
  const trait = (name) => speciesTrait(web, name, 0);
  const [accessibility, competition, digestibility, harvest, exports] = [
    'accessibility',
    'competition',
    'digestibility',
    'harvest',
    'export',
  ].map(trait);
  const mortality = trait('losses').map((losses, s) => losses + harvest[s]);
  const supply = trait('import').map((rate, s) => rate - exports[s]);
  const [prey, predator] = ['prey', 'predator'].map((end) =>
    Int32Array.from(web.links, (link) => link[end]),
  );
  const [baseCost, efficiency] = [linkTrait(web, 'cost'), linkEfficiencies(web)];
  const crowding = baseCost.map(
    (_, link) => competition[predator[link]] * digestibility[prey[link]],
  );
  const reach = Float64Array.from([
    ...baseCost.map(
      (_, link) =>
        1 /
        (accessibility[prey[link]] / mortality[prey[link]] +
          (crowding[link] * efficiency[link]) / mortality[predator[link]]),
    ),
    ...accessibility,
  ]);
  const [biomass, size] = [new Float64Array(count), new Float64Array(count)];

  /** Writes each link's cost and each species' biomass, and returns the residual. */
  const evaluate = (point, slope) => {
    biomass.set(supply);
    size.set(supply);
    for (let link = 0; link < links; link++) {
      biomass[prey[link]] -= point[link];
      biomass[predator[link]] += efficiency[link] * point[link];
      size[predator[link]] += efficiency[link] * point[link];
    }
    let residual = 0;
    for (let s = 0; s < count; s++) {
      const breach = point[links + s] > 0 ? Math.abs(biomass[s]) : -biomass[s];
      if (breach > residual * size[s]) residual = breach / size[s];
      slope[links + s] = biomass[s] /= mortality[s];
    }
    for (let link = 0; link < links; link++) {
      const against = crowding[link] * biomass[predator[link]] + point[links + prey[link]];
      const inFavour =
        accessibility[prey[link]] * biomass[prey[link]] +
        efficiency[link] * point[links + predator[link]];
      slope[link] = baseCost[link] + against - inFavour;
      const breach = point[link] > 0 ? Math.abs(slope[link]) : -slope[link];
      const scale = Math.abs(baseCost[link]) + Math.abs(against) + Math.abs(inFavour);
      if (breach > residual * scale) residual = breach / scale;
    }
    return residual;
  };

  const [point, trial, slope, trialSlope] = [0, 1, 2, 3].map(() => new Float64Array(links + count));
  let [step, iterations, residual] = [1, 0, evaluate(point, slope)];
  for (; residual > accuracy && iterations < mostIterations; iterations++) {
    for (let k = 0; k < point.length; k++)
      trial[k] = Math.max(0, point[k] - step * reach[k] * slope[k]);
    evaluate(trial, trialSlope);
    let [moved, changed] = [0, 0];
    for (let k = 0; k < point.length; k++) {
      if (reach[k] > 0) moved += (trial[k] - point[k]) ** 2 / reach[k];
      changed += reach[k] * (trialSlope[k] - slope[k]) ** 2;
    }
    if (step * step * changed > 0.81 * moved) {
      step *= 0.7;
      continue;
    }
    for (let k = 0; k < point.length; k++)
      point[k] = Math.max(0, point[k] - step * reach[k] * trialSlope[k]);
    residual = evaluate(point, slope);
    step *= 1.01;
  }
  evaluate(point, slope);
  return { biomass, iterations, residual };
}

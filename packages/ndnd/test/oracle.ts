import solver from 'javascript-lp-solver';

/** The limits on next year's biomass, written out again from the equations. */
export function yearLimits(
  { losses, harvest = 0, inertia, refuge = 0, ceiling = Infinity, export: out = 0 },
  biomass,
  imported,
  fall = 0,
  step = 1,
) {
  const mortality = losses + harvest;
  const decay = Math.exp(-mortality * step);
  const carry = mortality === 0 ? step : (1 - decay) / mortality;
  return {
    next: (net) => decay * biomass + carry * (net + imported - out),
    netFor: (next) => (next - decay * biomass) / carry - imported + out,
    least: Math.max(refuge, Math.exp(-(inertia + harvest) * step) * biomass - carry * (out + fall)),
    most: Math.min(ceiling, Math.exp(inertia * step) * biomass + carry * imported),
  };
}

/** Solves for flows with each net gain within `nets`, by javascript-lp-solver. It minimises `cost` by link. */
export function solveFlows(web, biomass, nets, cost = []) {
  const constraints = {};
  web.species.forEach(({ traits }, s) => {
    constraints[`low${s}`] = { min: nets[s][0] };
    constraints[`high${s}`] = { max: nets[s][1] };
    constraints[`intake${s}`] = { max: (traits.satiation ?? 0) * biomass[s] };
  });
  const variables = web.links.map(({ prey, predator }, link) => {
    const terms = { cost: cost[link] ?? 0, [`intake${predator}`]: 1 };
    const gain =
      web.species[predator].traits.assimilation * (web.species[prey].traits.digestibility ?? 1);
    for (const [s, weight] of [
      [prey, -1],
      [predator, gain],
    ])
      terms[`low${s}`] = terms[`high${s}`] = (terms[`low${s}`] ?? 0) + weight;
    return [`flow${link}`, terms];
  });
  return solver.Solve({
    optimize: 'cost',
    opType: 'min',
    constraints,
    variables: Object.fromEntries(variables),
  });
}

export function firstYear(web, cost) {
  const biomass = web.species.map(({ traits }) => traits.biomass);
  const nets = web.species.map(({ traits }, s) => {
    const { netFor, least, most } = yearLimits(traits, biomass[s], traits.import ?? 0);
    return [netFor(least), netFor(most)];
  });
  return solveFlows(web, biomass, nets, cost);
}

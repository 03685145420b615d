// Try: foodweb compare benguela --plugin examples/lotka-volterra.js --model lotka-volterra
import * as core from 'foodweb/core';

const SUBSTEPS_PER_YEAR = 500;

/** Generalised Lotka–Volterra: a flow is encounter × prey × predator, and each species limits itself. */
export const lotkaVolterra = {
  id: 'lotka-volterra',
  summary: 'Mass-action feeding with self-limitation, steady at the reference state',
  options: core.z.object({
    crowding: core.z.number().min(0).max(1).default(0.5).describe('Share of losses from crowding'),
  }),
  needs: () => ['biomass', 'losses', 'assimilation'],
  freeParameters: () => [{ name: 'crowding', lower: 0, upper: 1, scale: 'linear' }],
  calibrate(web) {
    // A web that is already calibrated may have been perturbed since, and must stay so.
    if (
      web.links.every(({ traits }) => 'encounter' in traits) &&
      web.species.every(({ traits }) => 'referenceBiomass' in traits)
    )
      return web;
    const { biomass, flows, assumptions } = core.balance(web);
    return core.withTraits(web, {
      species: (_, s) => ({ biomass: biomass[s], referenceBiomass: biomass[s] }),
      links: ({ prey, predator }, k) => ({
        encounter: flows[k] / (biomass[prey] * biomass[predator]) || 0,
      }),
      assumptions,
    });
  },
  prepare: (web, { crowding }) => ({
    assumptions: [`Crowding makes ${crowding} of each species' losses at the reference state.`],
    run: (request) => run(web, crowding, request),
  }),
};

function run(web, crowding, request) {
  const [now, reference, losses] = ['biomass', 'referenceBiomass', 'losses'].map((trait) =>
    core.speciesTrait(web, trait),
  );
  const [encounter, efficiency] = [core.linkTrait(web, 'encounter'), core.linkEfficiencies(web)];
  const { time, biomass, flows } = core.blankTrajectory(web, request);
  const substeps = Math.ceil(SUBSTEPS_PER_YEAR * request.step);
  const dt = request.step / substeps;
  biomass.set(now);
  for (let row = 0; row + 1 < time.length; row++) {
    const forced = core.meanConditions(request.forcing, time[row], time[row + 1]);
    for (let k = 0; k < substeps; k++) {
      const gain = forced.import.slice();
      const loss = now.map((amount, s) => {
        const dying = losses[s] * (1 - crowding + (crowding * amount) / reference[s]);
        return forced.export[s] + (forced.harvest[s] + dying) * amount;
      });
      web.links.forEach(({ prey, predator }, link) => {
        const flow = encounter[link] * now[prey] * now[predator];
        loss[prey] += flow;
        gain[predator] += efficiency[link] * flow;
        flows[row * web.links.length + link] += flow / substeps;
      });
      // Losses are taken implicitly, so biomass cannot turn negative.
      now.set(now.map((b, s) => b && (b + dt * gain[s]) / (1 + (dt * loss[s]) / b)));
    }
    biomass.set(now, (row + 1) * now.length);
  }
  return { time, biomass, flows, events: core.zeroBiomassEvents(web, { time, biomass }) };
}

export default core.modelModule(lotkaVolterra);

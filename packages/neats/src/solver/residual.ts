import { equilibriumBiomass } from '../biomass.ts';
import { linkCost, scarcityCost } from '../cost.ts';
import { departureFromEquilibrium } from '../equilibrium.ts';
import type { Problem, Solution } from './problem.ts';

/** An equation whose terms are all near zero is measured against this share of its usual size. */
const LEAST_SIZE = 1e-6;

/** How far a solution is from the model's equations at worst, relative to each equation's terms. */
export function residual(problem: Problem, solution: Solution): number {
  const costs = relativeCosts(problem, solution);
  let worst = worstImbalance(problem, solution);
  for (let link = 0; link < costs.length; link++)
    worst = Math.max(worst, departureFromEquilibrium(solution.flows[link], costs[link]));
  return worst;
}

/** Each link's cost, as a share of the size of its terms. */
export function relativeCosts(problem: Problem, { biomass, multipliers }: Solution): Float64Array {
  const { prey, predator, baseCost, accessibility, competition, efficiency, costScale } = problem;
  const costs = new Float64Array(prey.length);
  for (let link = 0; link < prey.length; link++) {
    const i = prey[link];
    const j = predator[link];
    const cost =
      linkCost(baseCost[link], accessibility[link], biomass[i], competition[link], biomass[j]) +
      scarcityCost(multipliers[i], efficiency[link], multipliers[j]);
    const preyTerms = accessibility[link] * biomass[i] + multipliers[i];
    const predatorTerms = competition[link] * biomass[j] + efficiency[link] * multipliers[j];
    const size = Math.abs(baseCost[link]) + preyTerms + predatorTerms;
    costs[link] = cost / (size + LEAST_SIZE * costScale[link]);
  }
  return costs;
}

function worstImbalance(problem: Problem, { biomass, multipliers, flows }: Solution): number {
  const { prey, predator, efficiency, mortality, supply, flowScale } = problem;
  const assimilated = new Float64Array(biomass.length);
  const eaten = new Float64Array(biomass.length);
  for (let link = 0; link < flows.length; link++) {
    assimilated[predator[link]] += efficiency[link] * flows[link];
    eaten[prey[link]] += flows[link];
  }
  let worst = 0;
  for (let s = 0; s < biomass.length; s++) {
    if (biomass[s] < 0 || multipliers[s] < 0) return Infinity;
    if (biomass[s] > 0 && multipliers[s] > 0) return Infinity;
    const balanced = equilibriumBiomass(assimilated[s] - eaten[s], supply[s], mortality[s]);
    const turnover = assimilated[s] + eaten[s] + Math.abs(supply[s]) + LEAST_SIZE * flowScale[s];
    const size = biomass[s] + turnover / mortality[s];
    worst = Math.max(worst, Math.abs(biomass[s] - balanced) / size);
  }
  return worst;
}

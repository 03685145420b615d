import { equilibriumBiomass } from '../biomass.ts';
import { linkCost, scarcityCost } from '../cost.ts';
import { departureFromEquilibrium } from '../equilibrium.ts';
import type { Problem, Solution } from './problem.ts';

/** Every solution that is returned meets mass balance and complementarity this closely. */
export const ACCURACY = 1e-8;
/** An equation whose terms are all near zero is measured against this share of its usual size. */
const LEAST_SIZE = 1e-6;

/** How far a solution is from the model's equations at worst, relative to each equation's terms. */
export function residual(problem: Problem, solution: Solution): number {
  return Math.max(worstImbalance(problem, solution), worstDeparture(problem, solution));
}

/** Whether the residual is at most `accuracy`. Most solutions that fail do so on the balance, which is quicker to check. */
export function isWithin(accuracy: number, problem: Problem, solution: Solution): boolean {
  return (
    worstImbalance(problem, solution) <= accuracy && worstDeparture(problem, solution) <= accuracy
  );
}

function worstDeparture(problem: Problem, solution: Solution): number {
  let worst = 0;
  for (let link = 0; link < solution.flows.length; link++) {
    const cost = relativeCost(problem, solution, link);
    worst = Math.max(worst, departureFromEquilibrium(solution.flows[link], cost));
  }
  return worst;
}

/** A link's cost, as a share of the size of its terms. */
export function relativeCost(
  problem: Problem,
  { biomass, multipliers }: Solution,
  link: number,
): number {
  const { prey, predator, baseCost, accessibility, competition, efficiency, costScale } = problem;
  const i = prey[link];
  const j = predator[link];
  const cost =
    linkCost(baseCost[link], accessibility[link], biomass[i], competition[link], biomass[j]) +
    scarcityCost(multipliers[i], efficiency[link], multipliers[j]);
  const preyTerms = accessibility[link] * biomass[i] + multipliers[i];
  const predatorTerms = competition[link] * biomass[j] + efficiency[link] * multipliers[j];
  const size = Math.abs(baseCost[link]) + preyTerms + predatorTerms;
  return cost / (size + LEAST_SIZE * costScale[link]);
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

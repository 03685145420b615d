import {
  type Conditions,
  type FoodWeb,
  type RunRequest,
  type Trajectory,
  blankTrajectory,
  cappedCatchEvents,
  formatNumber,
  harvestRates,
  inContext,
  meanConditions,
  statedConditions,
  zeroBiomassEvents,
} from '@foodweb/core';
import type { Problem } from './solver/problem.ts';
import type { EquilibriumSolver } from './solver/solver.ts';

/** The equilibrium under each step's forcing. */
export function runNeats(web: FoodWeb, solver: EquilibriumSolver, request: RunRequest): Trajectory {
  const trajectory = blankTrajectory(web, request);
  const { time, biomass, flows, catches, events } = trajectory;
  const count = web.species.length;
  let solved = solver.problemUnder(statedConditions(web));
  let solution = solver.solveStated();
  biomass.set(solution.biomass);
  for (let row = 0; row + 1 < time.length; row++) {
    const forced = meanConditions(request.forcing, time[row], time[row + 1]);
    events.push(...cappedCatchEvents(web, forced, solution.biomass, time[row]));
    const conditions = withCatchAsHarvest(forced, solution.biomass);
    inContext(`time ${formatNumber(time[row], 6)}`, () => {
      const problem = solver.problemUnder(conditions);
      if (!areSame(problem, solved)) solution = solver.solveFromStated(problem);
      solved = problem;
    });
    biomass.set(solution.biomass, (row + 1) * count);
    flows.set(solution.flows, row * web.links.length);
    for (let s = 0; s < count; s++)
      catches[row * count + s] = conditions.harvest[s] * solution.biomass[s];
  }
  events.push(...zeroBiomassEvents(web, trajectory));
  return { ...trajectory, events: events.toSorted((a, b) => a.time - b.time) };
}

/** A forced catch sets the harvest rate from the biomass of the step before. */
export function withCatchAsHarvest(forced: Conditions, biomassBefore: Float64Array): Conditions {
  return {
    import: forced.import,
    export: forced.export,
    harvest: harvestRates(forced, biomassBefore),
    growth: forced.growth,
  };
}

function areSame(a: Problem, b: Problem): boolean {
  return (
    a.supply.every((rate, s) => rate === b.supply[s]) &&
    a.mortality.every((rate, s) => rate === b.mortality[s])
  );
}

import {
  BALANCE_TRAITS,
  type Conditions,
  type FoodWeb,
  type Inspection,
  type Model,
  type RunRequest,
  type Simulator,
  type Trajectory,
  blankTrajectory,
  countParameters,
  formatNumber,
  inContext,
  linkTrait,
  meanConditions,
  statedConditions,
  withTraits,
  zeroBiomassEvents,
} from '@foodweb/core';
import { z } from 'zod';
import { calibrateNeats } from './calibrate.ts';
import { problemOf } from './solver/problem.ts';
import { residual } from './solver/residual.ts';
import { solveEquilibrium } from './solver/solve.ts';
import { TiedFlows } from './solver/tied-flows.ts';
import { uniqueness } from './uniqueness.ts';

/** The network economics approach to trophic systems (Mullon, Shin & Cury 2009). */
export const neats: Model<object> = {
  id: 'neats',
  summary: 'The equilibrium at which every link in use breaks even, under each step’s forcing',
  description: 'a network-economics equilibrium',
  references: [
    {
      citation: 'Mullon, Shin & Cury 2009',
      full: 'Mullon C, Shin Y, Cury P (2009). NEATS: a network economics approach to trophic systems. Ecological Modelling, doi:10.1016/j.ecolmodel.2009.02.008.',
    },
  ],
  derivedTraits: ['accessibility', 'competition', 'cost'],
  options: z.object({}),
  needs: () => ['losses', 'assimilation'],
  calibrate: calibrateNeats,
  favour,
  prepare: (web) => prepare(calibrateNeats(web)),
};

/** Section 3.3.2 of the paper: catching the species costs more, and its own prey cost less. */
function favour(web: FoodWeb, species: number, factor: number): FoodWeb {
  const cost = linkTrait(web, 'cost');
  return withTraits(web, {
    links: ({ prey, predator }, link) => {
      // Scaling a negative cost would move it the wrong way.
      const asPrey = prey === species ? 1 : 0;
      const asPredator = predator === species ? 1 : 0;
      const change = factor ** (asPrey - asPredator) - 1;
      return { cost: cost[link] + Math.abs(cost[link]) * change };
    },
    assumptions: [
      'To favour a species, catching it costs more, and its own prey cost less, by the factor.',
    ],
  });
}

function prepare(web: FoodWeb): Simulator {
  return {
    assumptions: [
      ...web.assumptions,
      uniqueness(web),
      'Each step is at equilibrium under its own forcing, so a species that reaches zero can return. Where flows are not unique, they are those nearest to the reference flows.',
    ],
    parameters: countParameters(web, [...BALANCE_TRAITS, 'accessibility', 'competition', 'cost']),
    run: (request) => run(web, request),
    settle: ({ forcing }) => {
      const { biomass, flows } = solveEquilibrium(web, forcing.at(0));
      return { biomass, flows, time: 0, rule: 'the equilibrium' };
    },
    inspect: ({ forcing, step }) => inspect(web, meanConditions(forcing, 0, step)),
  };
}

function run(web: FoodWeb, request: RunRequest): Trajectory {
  const trajectory = blankTrajectory(web, request);
  const { time, biomass, flows, catches } = trajectory;
  let conditions = statedConditions(web);
  let solution = solveEquilibrium(web, conditions);
  biomass.set(solution.biomass);
  for (let row = 0; row + 1 < time.length; row++) {
    const next = meanConditions(request.forcing, time[row], time[row + 1]);
    if (!areSame(next, conditions)) {
      solution = inContext(`time ${formatNumber(time[row], 6)}`, () => solveEquilibrium(web, next));
    }
    // A forcing may write its next conditions into the same arrays.
    conditions = {
      ...next,
      import: next.import.slice(),
      export: next.export.slice(),
      harvest: next.harvest.slice(),
    };
    biomass.set(solution.biomass, (row + 1) * web.species.length);
    flows.set(solution.flows, row * web.links.length);
    catches.set(
      solution.biomass.map((amount, s) => next.harvest[s] * amount),
      row * web.species.length,
    );
  }
  return { ...trajectory, events: zeroBiomassEvents(web, trajectory) };
}

function areSame(a: Conditions, b: Conditions): boolean {
  return (['import', 'export', 'harvest'] as const).every((term) =>
    a[term].every((rate, s) => rate === b[term][s]),
  );
}

function inspect(web: FoodWeb, conditions: Conditions): Inspection {
  const problem = problemOf(web, conditions);
  const solution = solveEquilibrium(web, conditions);
  const text = `The equilibrium meets its conditions to ${formatNumber(residual(problem, solution), 1)}.`;
  return { findings: [{ text }], flowRanges: () => new TiedFlows(web, problem, solution).ranges() };
}

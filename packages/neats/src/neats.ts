import {
  BALANCE_TRAITS,
  type Conditions,
  type FoodWeb,
  type Inspection,
  type Model,
  type Simulator,
  countParameters,
  formatNumber,
  linkTrait,
  meanConditions,
  withTraits,
} from '@foodweb/core';
import { z } from 'zod';
import { calibrateNeats } from './calibrate.ts';
import { runNeats, withCatchAsHarvest } from './run.ts';
import { TiedFlows } from './solver/flows/tied-flows.ts';
import type { Problem } from './solver/problem.ts';
import { residual } from './solver/residual.ts';
import { EquilibriumSolver } from './solver/solver.ts';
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
  followsCatch: true,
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
  const solver = new EquilibriumSolver(web);
  const firstProblem = (forced: Conditions): Problem =>
    solver.problemUnder(
      forced.catch === undefined
        ? forced
        : withCatchAsHarvest(forced, solver.solveStated().biomass),
    );
  return {
    assumptions: [
      ...web.assumptions,
      uniqueness(web),
      'Each step is at equilibrium under its own forcing, so a species that reaches zero can return. Where flows are not unique, they are those nearest to the reference flows.',
    ],
    parameters: countParameters(web, [...BALANCE_TRAITS, 'accessibility', 'competition', 'cost']),
    run: (request) => runNeats(web, solver, request),
    settle: ({ forcing }) => {
      const { biomass, flows } = solver.solve(firstProblem(forcing.at(0)));
      return { biomass: biomass.slice(), flows: flows.slice(), time: 0, rule: 'the equilibrium' };
    },
    inspect: ({ forcing, step }) =>
      inspect(web, solver, firstProblem(meanConditions(forcing, 0, step))),
  };
}

function inspect(web: FoodWeb, solver: EquilibriumSolver, problem: Problem): Inspection {
  const solution = solver.solve(problem);
  const text = `The equilibrium meets its conditions to ${formatNumber(residual(problem, solution), 1)}.`;
  return { findings: [{ text }], flowRanges: () => new TiedFlows(web, problem, solution).ranges() };
}

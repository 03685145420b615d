import {
  type FoodWeb,
  figure,
  intakeSums,
  netSums,
  speciesTrait,
  statedConditions,
} from '@foodweb/core';
import { type ConflictingBound, Polytope } from '@foodweb/core/linear';
import { type Clause, type ConstraintsOf, flowClause } from '../infeasibility/constraints.ts';
import { StepLimits } from './step-limits.ts';

/** The flows, then each species' net gain, then each species' intake. */
export function flowPolytope(web: FoodWeb): Polytope {
  return new Polytope(web.links.length, [...netSums(web), ...intakeSums(web)]);
}

/** One NDND step, with words for its bounds. `importFall` is the fall since the step before. */
export function ndndConstraints(step: number, importFall: Float64Array): ConstraintsOf {
  return (web) => {
    const polytope = flowPolytope(web);
    const limits = new StepLimits(web);
    const biomass = speciesTrait(web, 'biomass');
    const conditions = statedConditions(web);
    limits.impose(
      polytope,
      biomass,
      step,
      conditions,
      conditions.import.map((rate, s) => rate + importFall[s]),
    );

    const describe = (bound: ConflictingBound): Clause | undefined => {
      const position = bound.variable - web.links.length;
      if (position < 0) return flowClause(web, polytope, bound);
      const species = position % biomass.length;
      const { name } = web.species[species];
      const limit = polytope[bound.side][bound.variable];
      const rate = `${figure(Math.abs(limit))} a year`;
      if (position >= biomass.length)
        return { species, text: `${name} can eat at most ${rate} (satiation).` };
      const now = figure(biomass[species]);
      if (bound.side === 'lower') {
        const why = limits.least[species] === limits.refuge[species] ? 'refuge' : 'inertia';
        const duty =
          limit > 0
            ? `must gain at least ${rate} by feeding`
            : `can lose at most ${rate} to predators, beyond what it assimilates`;
        return {
          species,
          text: `${name} ${duty}, or its biomass of ${now} ends below ${figure(limits.least[species])} (${why}).`,
          missedBy: (missed) => `The shortfall for ${name} is ${missed} a year.`,
        };
      }
      const why = limits.most[species] === limits.ceiling[species] ? 'ceiling' : 'inertia';
      const duty =
        limit < 0
          ? `must lose at least ${rate} to predators`
          : `can gain at most ${rate} by feeding`;
      return {
        species,
        text: `${name} ${duty}, or its biomass of ${now} ends above ${figure(limits.most[species])} (${why}).`,
        missedBy: (missed) => `The shortfall in what leaves ${name} is ${missed} a year.`,
      };
    };
    return { polytope, describe };
  };
}

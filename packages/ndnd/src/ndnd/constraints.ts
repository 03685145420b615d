import {
  type FoodWeb,
  formatNumber,
  intakeSums,
  netSums,
  speciesTrait,
  statedConditions,
} from '@foodweb/core';
import { type ConflictingBound, Polytope } from '@foodweb/numerics/simplex';
import { limitTrait } from '../bindings.ts';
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
      const rate = `${formatNumber(Math.abs(limit))} a year`;
      if (position >= biomass.length)
        return {
          species,
          trait: 'satiation',
          text: `${name} can eat at most ${rate} (satiation).`,
        };
      const [now, trait] = [
        formatNumber(biomass[species]),
        limitTrait(limits, species, bound.side),
      ];
      if (bound.side === 'lower') {
        const duty =
          limit > 0
            ? `must gain at least ${rate} by feeding`
            : `can lose at most ${rate} to predators, beyond what it assimilates`;
        return {
          species,
          trait,
          text: `${name} ${duty}, or its biomass of ${now} ends below ${formatNumber(limits.least[species])} (${trait}).`,
          missedBy: (missed) => `The shortfall for ${name} is ${missed} a year.`,
        };
      }
      const duty =
        limit < 0
          ? `must lose at least ${rate} to predators`
          : `can gain at most ${rate} by feeding`;
      return {
        species,
        trait,
        text: `${name} ${duty}, or its biomass of ${now} ends above ${formatNumber(limits.most[species])} (${trait}).`,
        missedBy: (missed) => `The shortfall in what leaves ${name} is ${missed} a year.`,
      };
    };
    return { polytope, describe };
  };
}

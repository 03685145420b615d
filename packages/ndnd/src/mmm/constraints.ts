import {
  formatNumber,
  intakeSums,
  linkTrait,
  netSums,
  speciesTrait,
  statedConditions,
} from '@foodweb/core';
import { type ConflictingBound, Polytope } from '@foodweb/numerics/simplex';
import {
  type Clause,
  type ConstraintsOf,
  flowClause,
  satiationClause,
} from '../infeasibility/constraints.ts';
import { greatestIntake, satiationOf } from '../satiation.ts';
import { BiomassBox } from './biomass-box.ts';

/** One mmm step: the flows, the next biomass, then each species' balance and its intake. */
export function mmmConstraints(step: number, shift: Float64Array): ConstraintsOf {
  return (web) => {
    const links = web.links.length;
    const count = web.species.length;
    const conditions = statedConditions(web);
    const biomass = speciesTrait(web, 'biomass');
    const mortality = speciesTrait(web, 'losses').map(
      (losses, s) => losses + conditions.harvest[s],
    );
    const satiation = satiationOf(web);
    const box = new BiomassBox(web, step);
    box.around(biomass, shift);
    const polytope = new Polytope(links + count, [
      ...netSums(web).map((sum, s) => [...sum, { variable: links + s, weight: -mortality[s] }]),
      ...intakeSums(web),
    ]);
    const outflow = [...conditions.export].map((rate, s) => rate - conditions.import[s]);
    polytope.lower.set([
      ...linkTrait(web, 'minFlow'),
      ...box.least,
      ...outflow,
      ...outflow.map(() => -Infinity),
    ]);
    polytope.upper.set([
      ...linkTrait(web, 'maxFlow'),
      ...box.most,
      ...outflow,
      ...biomass.map((amount, s) => greatestIntake(satiation[s], amount)),
    ]);

    const describe = (bound: ConflictingBound): Clause | undefined => {
      if (bound.variable < links) return flowClause(web, polytope, bound);
      const species = (bound.variable - links) % count;
      const { name } = web.species[species];
      if (bound.variable < links + count) {
        const limit = `${bound.side === 'lower' ? 'at least' : 'at most'} ${formatNumber(polytope[bound.side][bound.variable])}`;
        const trait = box.traitOn(species, bound.side);
        return {
          species,
          trait,
          text: `The biomass of ${name}, now ${formatNumber(biomass[species])}, must become ${limit} (${trait}).`,
        };
      }
      if (bound.variable >= links + 2 * count)
        return satiationClause(web, species, polytope.upper[bound.variable]);
      return {
        species,
        text: `${name} must be steady, though it loses ${formatNumber(mortality[species])} times its biomass a year and its net import is ${formatNumber(-outflow[species])}.`,
        missedBy: (missed) =>
          `The shortfall ${bound.side === 'lower' ? 'for' : 'in what leaves'} ${name} is ${missed} a year.`,
      };
    };
    return { polytope, describe };
  };
}

import {
  type FoodWeb,
  formatNumber,
  intakeSums,
  linkTrait,
  netSums,
  speciesTrait,
  statedConditions,
} from '@foodweb/core';
import { type ConflictingBound, Polytope } from '@foodweb/numerics/simplex';
import { limitTrait } from '../bindings.ts';
import { type Clause, type ConstraintsOf, flowClause } from '../infeasibility/constraints.ts';

/** The box that holds the next biomass: |B′ − B| ≤ (e^(ρΔ) − 1)·B, within refuge and ceiling. */
export class BiomassBox {
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly refuge: Float64Array;
  readonly ceiling: Float64Array;
  private readonly change: Float64Array;

  constructor(web: FoodWeb, step: number) {
    this.refuge = speciesTrait(web, 'refuge');
    this.ceiling = speciesTrait(web, 'ceiling');
    this.change = speciesTrait(web, 'inertia').map((inertia) =>
      Math.min(1e100, Math.expm1(inertia * step)),
    );
    this.least = new Float64Array(web.species.length);
    this.most = new Float64Array(web.species.length);
  }

  /** Inertia limits what the web does to a species, so the box widens by any `shift` that forcing makes. */
  around(biomass: Float64Array, shift: Float64Array): void {
    biomass.forEach((amount, s) => {
      this.least[s] = Math.max(
        this.refuge[s],
        amount * (1 - this.change[s]) + Math.min(0, shift[s]),
      );
      this.most[s] = Math.min(
        this.ceiling[s],
        amount * (1 + this.change[s]) + Math.max(0, shift[s]),
      );
    });
  }
}

/** One mmm step: the flows, the next biomass, then each species' balance and its intake. */
export function mmmConstraints(step: number, shift: Float64Array): ConstraintsOf {
  return (web) => {
    const [links, count] = [web.links.length, web.species.length];
    const conditions = statedConditions(web);
    const biomass = speciesTrait(web, 'biomass');
    const mortality = speciesTrait(web, 'losses').map(
      (losses, s) => losses + conditions.harvest[s],
    );
    const satiation = speciesTrait(web, 'satiation', 0);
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
      ...biomass.map((amount, s) => satiation[s] * amount),
    ]);

    const describe = (bound: ConflictingBound): Clause | undefined => {
      if (bound.variable < links) return flowClause(web, polytope, bound);
      const species = (bound.variable - links) % count;
      const { name } = web.species[species];
      if (bound.variable < links + count) {
        const limit = `${bound.side === 'lower' ? 'at least' : 'at most'} ${formatNumber(polytope[bound.side][bound.variable])}`;
        const trait = limitTrait(box, species, bound.side);
        return {
          species,
          trait,
          text: `The biomass of ${name}, now ${formatNumber(biomass[species])}, must become ${limit} (${trait}).`,
        };
      }
      if (bound.variable >= links + 2 * count) {
        return {
          species,
          trait: 'satiation',
          text: `${name} can eat at most ${formatNumber(satiation[species] * biomass[species])} a year (satiation).`,
        };
      }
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

import { type FoodWeb, type Random, linkTrait, normal, speciesTrait } from '@foodweb/core';
import {
  type Conflict,
  type Polytope,
  type Sum,
  type TableauState,
  findInterior,
  minimise,
} from '@foodweb/numerics/simplex';
import { flowPolytope } from '../ndnd/variables.ts';
import type { Rates } from '../run/step-conditions.ts';
import { greatestIntake, satiationOf } from '../satiation.ts';

/** Σ weight × biomass ≥ least, which every state with steady flows satisfies. */
export interface Cut {
  readonly sum: Sum;
  readonly least: number;
}

/** The flows that hold the next biomass steady: net + I − E = m·B′, with intake ≤ σ·B. */
export class SteadyFlows {
  readonly polytope: Polytope;
  readonly minFlow: Float64Array;
  readonly maxFlow: Float64Array;
  /** Roughly how large each flow can be, at the biomass that was last tested. */
  readonly span: Float64Array;
  private readonly web: FoodWeb;
  private readonly losses: Float64Array;
  private readonly satiation: Float64Array;
  private readonly appetite: Float64Array;
  private readonly fresh: TableauState;

  constructor(web: FoodWeb) {
    this.web = web;
    this.polytope = flowPolytope(web);
    this.minFlow = linkTrait(web, 'minFlow');
    this.maxFlow = linkTrait(web, 'maxFlow');
    this.span = new Float64Array(web.links.length);
    this.losses = speciesTrait(web, 'losses');
    this.satiation = satiationOf(web);
    this.appetite = new Float64Array(web.species.length);
    this.fresh = this.polytope.tableau.save();
  }

  /** Forgets earlier tests. */
  reset(): void {
    this.polytope.tableau.restore(this.fresh);
    this.polytope.value.fill(0);
  }

  /** Satiation follows the biomass that a step starts from. */
  startFrom(biomass: Float64Array): void {
    this.appetite.set(biomass.map((amount, s) => greatestIntake(this.satiation[s], amount)));
  }

  /** Returns the proof that the biomass has no steady flows, if it has none. */
  test(biomass: Float64Array, conditions: Rates): Conflict | undefined {
    const { lower, upper, width } = this.polytope;
    const linkCount = this.span.length;
    lower.set(this.minFlow);
    upper.set(this.maxFlow);
    biomass.forEach((amount, s) => {
      const net = linkCount + s;
      const costs = this.mortality(s, conditions) * amount + conditions.export[s];
      // Where the valid states are flat, as for an unlinked species, a proposal meets them only to rounding.
      const rounding = 1e-12 * (costs + conditions.import[s]);
      lower[net] = costs - conditions.import[s] - rounding;
      upper[net] = costs - conditions.import[s] + rounding;
      lower[net + biomass.length] = -Infinity;
      upper[net + biomass.length] = this.appetite[s];
    });
    width.fill(0);
    return findInterior(this.polytope);
  }

  /** A proof holds for any biomass and conditions, since only the bounds depend on them. */
  cutOf({ bounds }: Conflict, conditions: Rates): Cut {
    const count = this.losses.length;
    const sum: Sum[number][] = [];
    let least = 0;
    for (const { variable, side, weight } of bounds) {
      const signed = side === 'upper' ? weight : -weight;
      const position = variable - this.span.length;
      const s = position % count;
      if (position < 0) {
        least -= signed * (side === 'upper' ? this.maxFlow : this.minFlow)[variable];
      } else if (position < count) {
        sum.push({ variable: s, weight: signed * this.mortality(s, conditions) });
        least -= signed * (conditions.export[s] - conditions.import[s]);
      } else if (side === 'upper') least -= weight * this.appetite[s];
      else least = -Infinity;
    }
    return { sum, least };
  }

  /** The mean of some random vertices, for the biomass that has just passed the test. */
  meanOfVertices(vertices: number, random: Random): Float64Array {
    const { polytope, span, web } = this;
    const intakes = span.length + web.species.length;
    web.links.forEach(({ predator }, link) => {
      span[link] = Math.max(
        0,
        Math.min(this.maxFlow[link], polytope.upper[intakes + predator]) - this.minFlow[link],
      );
    });
    polytope.width.set(span);
    polytope.width.set(polytope.upper.subarray(intakes), intakes);
    const cost = new Float64Array(polytope.size);
    const mean = new Float64Array(span.length);
    for (let vertex = 0; vertex < vertices; vertex++) {
      for (let link = 0; link < span.length; link++) cost[link] = normal(random);
      minimise(polytope, cost);
      polytope.recompute();
      for (let link = 0; link < span.length; link++)
        mean[link] += polytope.valueWithinBounds(link) / vertices;
    }
    return mean;
  }

  private mortality(species: number, conditions: Rates): number {
    return this.losses[species] + conditions.harvest[species];
  }
}

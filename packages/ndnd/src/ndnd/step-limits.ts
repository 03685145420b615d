import { type FoodWeb, dietLinks, linkEfficiencies, linkTrait } from '@foodweb/core';
import type { Polytope } from '@foodweb/numerics/simplex';
import type { Anchor } from '../anchored/anchor.ts';
import type { StepStart } from '../run/step-conditions.ts';
import { greatestIntake, satiationOf } from '../satiation.ts';
import { BiomassStep } from './biomass-step.ts';
import { firstVariable, flowPolytope } from './variables.ts';

/** Writes the limits of one step as the bounds of a polytope. variables.ts gives its layout. */
export class StepLimits {
  readonly polytope: Polytope;
  readonly biomassStep: BiomassStep;
  /** Roughly how far each variable can range. The sampler needs it to carry a point between steps. */
  readonly span: Float64Array;
  readonly minFlow: Float64Array;
  readonly maxFlow: Float64Array;
  readonly anchor: Anchor | undefined;
  readonly firstNet: number;
  readonly firstIntake: number;
  readonly firstPressure: number;
  private readonly satiation: Float64Array;
  private readonly prey: Int32Array;
  private readonly predator: Int32Array;
  private readonly bestEfficiency: Float64Array;
  /** The most that each species could lose to its predators. */
  private readonly supply: Float64Array;

  constructor(web: FoodWeb, anchor?: Anchor) {
    const efficiency = linkEfficiencies(web);
    this.polytope = flowPolytope(web, anchor);
    this.biomassStep = new BiomassStep(web, anchor);
    this.span = new Float64Array(this.polytope.size);
    this.minFlow = linkTrait(web, 'minFlow');
    this.maxFlow = linkTrait(web, 'maxFlow');
    this.anchor = anchor;
    this.firstNet = firstVariable(web, 'net');
    this.firstIntake = firstVariable(web, 'intake');
    this.firstPressure = firstVariable(web, 'pressure');
    this.satiation = satiationOf(web);
    this.prey = Int32Array.from(web.links, (link) => link.prey);
    this.predator = Int32Array.from(web.links, (link) => link.predator);
    this.bestEfficiency = Float64Array.from(dietLinks(web), (diet) =>
      Math.max(0, ...diet.map((link) => efficiency[link])),
    );
    this.supply = new Float64Array(web.species.length);
  }

  impose(start: StepStart, step: number): void {
    this.biomassStep.begin(start, step);
    this.limitSpecies(start.biomass);
    this.limitFlows();
    if (this.anchor !== undefined) this.limitPredation(this.anchor, start.biomass);
  }

  private limitSpecies(biomass: Float64Array): void {
    const { biomassStep, span, supply } = this;
    const { least, most } = biomassStep.limits;
    const { lower, upper } = this.polytope;
    for (let s = 0; s < biomass.length; s++) {
      const net = this.firstNet + s;
      const intake = this.firstIntake + s;
      lower[net] = biomassStep.netFor(s, least[s]);
      upper[net] = biomassStep.netFor(s, most[s]);
      lower[intake] = -Infinity;
      upper[intake] = greatestIntake(this.satiation[s], biomass[s]);

      supply[s] = Math.max(0, this.bestEfficiency[s] * upper[intake] - lower[net]);
      span[net] = Math.max(0, Math.min(supply[s], upper[net] - lower[net]));
      span[intake] = upper[intake];
    }
  }

  private limitFlows(): void {
    const { lower, upper } = this.polytope;
    for (let link = 0; link < this.prey.length; link++) {
      lower[link] = this.minFlow[link];
      upper[link] = this.maxFlow[link];
      const appetite = upper[this.firstIntake + this.predator[link]];
      const greatest = Math.min(upper[link], appetite, this.supply[this.prey[link]]);
      this.span[link] = Math.max(0, greatest - lower[link]);
    }
  }

  private limitPredation(anchor: Anchor, biomass: Float64Array): void {
    const { span } = this;
    const { lower, upper } = this.polytope;
    for (let s = 0; s < biomass.length; s++) {
      const pressure = this.firstPressure + s;
      lower[pressure] = -Infinity;
      upper[pressure] = anchor.greatestPressure(s, biomass[s]);
      span[pressure] = upper[pressure];
    }
    for (let link = 0; link < this.prey.length; link++) {
      if (anchor.flows[link] === 0) upper[link] = 0;
      const available = anchor.flows[link] * upper[this.firstPressure + this.prey[link]];
      span[link] = Math.min(span[link], available);
    }
  }
}

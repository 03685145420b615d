import type { FoodWeb } from '@foodweb/core';
import { CommunityEquations } from '@foodweb/core/ode';
import { Feeding } from './feeding.ts';
import type { Rates } from './rates/rates.ts';
import { changeWithoutFeeding, yearlyExchange } from './yodzis-innes/biomass-change.ts';

/** The equations of ./yodzis-innes on one web, with their Jacobian. */
export class Equations extends CommunityEquations {
  readonly cost: number;
  private readonly rates: Rates;
  private readonly feeding: Feeding;
  /** Takes the change where only the flows are wanted. */
  private readonly scratch: Float64Array;

  constructor(web: FoodWeb, rates: Rates) {
    super(web, rates.threshold);
    this.cost = 4 * web.links.length + 20 * this.size;
    this.rates = rates;
    this.feeding = new Feeding(web, rates);
    this.scratch = new Float64Array(this.size);
  }

  addFlows(biomass: Float64Array, weight: number, flows: Float64Array): void {
    this.feeding.addChange(biomass, this.scratch);
    for (let link = 0; link < flows.length; link++)
      flows[link] += weight * this.feeding.flows[link];
  }

  derivative(biomass: Float64Array, change: Float64Array): void {
    const { losses, producers, importShare, yearsPerTimeUnit } = this.rates;
    const { import: imports, export: exports, harvest } = this.conditions;
    const { alive } = this;
    for (let s = 0; s < biomass.length; s++) {
      const imported = importShare[s] * imports[s];
      const exchange = yearlyExchange(biomass[s], imported, exports[s], harvest[s]);
      change[s] = changeWithoutFeeding(biomass[s], losses[s], yearsPerTimeUnit * exchange);
    }
    this.feeding.addChange(biomass, change);
    producers?.addChange(biomass, this.conditions.growth, change);
    for (let s = 0; s < biomass.length; s++) if (alive[s] === 0) change[s] = 0;
  }

  jacobian(biomass: Float64Array, matrix: Float64Array): void {
    const { losses, producers, yearsPerTimeUnit } = this.rates;
    const count = biomass.length;
    matrix.fill(0);
    for (let s = 0; s < count; s++)
      matrix[s * count + s] -= losses[s] + yearsPerTimeUnit * this.conditions.harvest[s];
    this.feeding.addChange(biomass, this.scratch);
    this.feeding.addJacobian(biomass, matrix);
    producers?.addJacobian(biomass, this.conditions.growth, matrix);
    for (let s = 0; s < count; s++)
      if (this.alive[s] === 0) matrix.fill(0, s * count, (s + 1) * count);
  }

  protected outflow(biomass: Float64Array): Float64Array {
    const { export: exports, harvest } = this.conditions;
    const outflow = biomass.map(
      (amount, s) => (this.rates.losses[s] + harvest[s]) * amount + exports[s],
    );
    this.flows(biomass).forEach((flow, link) => {
      outflow[this.web.links[link].prey] += flow;
    });
    return outflow;
  }
}

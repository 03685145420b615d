import type { Conditions, FoodWeb } from '@foodweb/core';
import { CommunityEquations } from '@foodweb/core/ode';
import type { Workspace } from '@foodweb/numerics/ode';
import { Feeding } from './feeding.ts';
import type { Rates } from './rates/rates.ts';
import { biomassChange } from './yodzis-innes/biomass-change.ts';

/** The equations of ./yodzis-innes on one web, with their Jacobian. */
export class Equations extends CommunityEquations {
  readonly cost: number;
  private readonly rates: Rates;
  private readonly feeding: Feeding;
  /** Losses plus harvest, and import less export, in the model's unit of time. */
  private readonly lossRate: Float64Array;
  private readonly exchange: Float64Array;

  constructor(workspace: Workspace, web: FoodWeb, rates: Rates) {
    super(workspace, web, rates.threshold);
    this.cost = 4 * web.links.length + 50 * this.size;
    this.rates = rates;
    this.feeding = new Feeding(workspace, web, rates);
    this.lossRate = workspace.floats(this.size);
    this.exchange = workspace.floats(this.size);
    this.setConditions(this.conditions);
  }

  override setConditions(conditions: Conditions): void {
    super.setConditions(conditions);
    const { losses, importShare, yearsPerTimeUnit } = this.rates;
    const { import: imports, export: exports, harvest } = this.conditions;
    for (let s = 0; s < this.size; s++) {
      this.lossRate[s] = losses[s] + yearsPerTimeUnit * harvest[s];
      this.exchange[s] = yearsPerTimeUnit * (importShare[s] * imports[s] - exports[s]);
    }
  }

  derivative(biomass: Float64Array, change: Float64Array): void {
    const { alive, lossRate, exchange, feeding } = this;
    const { offer, effort, yield: yields, demand } = feeding;
    feeding.update(biomass);
    for (let s = 0; s < biomass.length; s++) {
      const assimilated = effort[s] * yields[s];
      const eaten = offer[s] * demand[s];
      change[s] =
        alive[s] === 1
          ? biomassChange(assimilated, eaten, lossRate[s], biomass[s], exchange[s])
          : 0;
    }
    // An extinct producer has no biomass, and so no growth.
    this.rates.producers?.addChange(biomass, this.conditions.growth, change);
  }

  jacobian(biomass: Float64Array, matrix: Float64Array): void {
    const { size } = this;
    matrix.fill(0);
    this.feeding.update(biomass);
    this.feeding.addJacobian(biomass, matrix);
    this.rates.producers?.addJacobian(biomass, this.conditions.growth, matrix);
    for (let s = 0; s < size; s++) {
      matrix[s * size + s] -= this.lossRate[s];
      if (this.alive[s] === 0) matrix.fill(0, s * size, (s + 1) * size);
    }
  }

  addFlows(biomass: Float64Array, weight: number): void {
    this.feeding.addFlows(biomass, weight);
  }

  takeFlows(flows: Float64Array): void {
    this.feeding.takeFlows(flows);
  }

  protected outflow(biomass: Float64Array, species: number): number {
    const eaten = this.feeding.offer[species] * this.feeding.demand[species];
    return this.lossRate[species] * biomass[species] + this.conditions.export[species] + eaten;
  }
}

import { type Conditions, type FoodWeb, speciesNames, statedConditions } from '@foodweb/core';
import { Feeding } from './feeding.ts';
import type { System } from './integration/system.ts';
import type { Rates } from './rates/rates.ts';

/** The bioenergetic equations of one web (see `Rates`), with their Jacobian. */
export class Equations implements System {
  readonly names: readonly string[];
  readonly floor: Float64Array;
  readonly cost: number;
  conditions: Conditions;
  /** 1 for each living species. The others stay at 0. */
  readonly alive: Uint8Array;
  private readonly rates: Rates;
  private readonly web: FoodWeb;
  private readonly feeding: Feeding;
  /** Takes the change where only the flows are wanted. */
  private readonly scratch: Float64Array;

  constructor(web: FoodWeb, rates: Rates, conditions: Conditions = statedConditions(web)) {
    const count = web.species.length;
    this.names = speciesNames(web);
    this.floor = rates.threshold.map((threshold) => Math.max(threshold, 1e-280));
    this.cost = 4 * web.links.length + 20 * count;
    this.conditions = conditions;
    this.alive = new Uint8Array(count).fill(1);
    this.rates = rates;
    this.web = web;
    this.feeding = new Feeding(web, rates);
    this.scratch = new Float64Array(count);
  }

  /** The flows at a biomass. The array is reused by the next call. */
  flows(biomass: Float64Array): Float64Array {
    this.feeding.addChange(biomass, this.scratch);
    return this.feeding.flows;
  }

  derivative(biomass: Float64Array, change: Float64Array): void {
    const { losses, growth, importShare, yearsPerTimeUnit } = this.rates;
    const { import: imports, export: exports, harvest } = this.conditions;
    const { alive } = this;
    for (let s = 0; s < biomass.length; s++) {
      const forced = importShare[s] * imports[s] - exports[s] - harvest[s] * biomass[s];
      change[s] = yearsPerTimeUnit * forced - losses[s] * biomass[s];
    }
    this.feeding.addChange(biomass, change);
    growth?.addChange(biomass, this.conditions.growth, change);
    for (let s = 0; s < biomass.length; s++) if (alive[s] === 0) change[s] = 0;
  }

  jacobian(biomass: Float64Array, matrix: Float64Array): void {
    const { losses, growth, yearsPerTimeUnit } = this.rates;
    const count = biomass.length;
    matrix.fill(0);
    for (let s = 0; s < count; s++)
      matrix[s * count + s] -= losses[s] + yearsPerTimeUnit * this.conditions.harvest[s];
    this.flows(biomass);
    this.feeding.addJacobian(biomass, matrix);
    growth?.addJacobian(biomass, this.conditions.growth, matrix);
    for (let s = 0; s < count; s++)
      if (this.alive[s] === 0) matrix.fill(0, s * count, (s + 1) * count);
  }

  /** Whether gains match losses for every species, but for rounding. */
  isSteady(biomass: Float64Array): boolean {
    const change = new Float64Array(biomass.length);
    this.derivative(biomass, change);
    const turnover = biomass.map(
      (amount, s) =>
        (this.rates.losses[s] + this.conditions.harvest[s]) * amount + this.conditions.export[s],
    );
    this.feeding.flows.forEach((flow, link) => (turnover[this.web.links[link].prey] += flow));
    return change.every((rate, s) => Math.abs(rate) <= 1e-10 * turnover[s]);
  }
}

import { type Conditions, type FoodWeb, dietLinks } from '@foodweb/core';
import { statedConditions } from '@foodweb/core/internal';
import type { System } from './integration/system.ts';
import type { Rates } from './rates/rates.ts';
import { slopesOf } from './responses/response.ts';

/** The bioenergetic equations of one web (see `Rates`), with their Jacobian. */
export class Equations implements System {
  readonly names: readonly string[];
  readonly floor: Float64Array;
  readonly cost: number;
  conditions: Conditions;
  /** 1 for each living species. The others stay at 0. */
  readonly alive: Uint8Array;
  private readonly rates: Rates;
  private readonly prey: Int32Array;
  private readonly predator: Int32Array;
  /** (B / foodUnit)^exponent. */
  private readonly offered: Float64Array;
  private readonly food: Float64Array;
  /** B · fullness / food, which turns a link's appetite and part into its flow. */
  private readonly uptake: Float64Array;
  private readonly flow: Float64Array;
  private readonly diets: number[][];

  constructor(web: FoodWeb, rates: Rates, conditions: Conditions = statedConditions(web)) {
    const count = web.species.length;
    this.names = web.species.map((species) => species.name);
    this.floor = rates.threshold.map((threshold) => Math.max(threshold, 1e-280));
    this.cost = 4 * web.links.length + 20 * count;
    this.conditions = conditions;
    this.alive = new Uint8Array(count).fill(1);
    this.rates = rates;
    this.prey = Int32Array.from(web.links, (link) => link.prey);
    this.predator = Int32Array.from(web.links, (link) => link.predator);
    [this.offered, this.food, this.uptake] = [0, 1, 2].map(() => new Float64Array(count));
    this.flow = new Float64Array(web.links.length);
    this.diets = dietLinks(web);
  }

  /** The flows at a biomass. The array is reused by the next call. */
  flows(biomass: Float64Array): Float64Array {
    const { exponent, response, foodUnit, consumerUnit, attack, appetite } = this.rates;
    const { prey, predator, offered, food, uptake, flow } = this;
    for (let s = 0; s < biomass.length; s++) {
      // A trial step of the integrator may pass below zero.
      const density = biomass[s] > 0 ? biomass[s] / foodUnit[s] : 0;
      offered[s] =
        exponent === 1
          ? density
          : exponent === 2
            ? density * density
            : Math.exp(exponent * Math.log(density));
      food[s] = 0;
    }
    for (let link = 0; link < flow.length; link++) {
      flow[link] = attack[link] * offered[prey[link]];
      food[predator[link]] += flow[link];
    }
    for (let s = 0; s < biomass.length; s++) {
      const feeds = food[s] > 0 && biomass[s] > 0;
      uptake[s] = feeds
        ? biomass[s] * (response.fullness(food[s], biomass[s] / consumerUnit[s]) / food[s])
        : 0;
    }
    for (let link = 0; link < flow.length; link++)
      flow[link] *= appetite[link] * uptake[predator[link]];
    return flow;
  }

  derivative(biomass: Float64Array, change: Float64Array): void {
    const { efficiency, losses, growth, importShare, yearsPerTimeUnit } = this.rates;
    const { prey, predator, conditions, alive } = this;
    const flow = this.flows(biomass);
    for (let s = 0; s < biomass.length; s++) {
      const forced =
        importShare[s] * conditions.import[s] -
        conditions.export[s] -
        conditions.harvest[s] * biomass[s];
      change[s] = yearsPerTimeUnit * forced - losses[s] * biomass[s];
    }
    for (let link = 0; link < flow.length; link++) {
      change[prey[link]] -= flow[link];
      change[predator[link]] += efficiency[link] * flow[link];
    }
    growth?.addChange(biomass, conditions.growth, change);
    for (let s = 0; s < biomass.length; s++) if (alive[s] === 0) change[s] = 0;
  }

  jacobian(biomass: Float64Array, matrix: Float64Array): void {
    const { losses, growth, yearsPerTimeUnit } = this.rates;
    const count = biomass.length;
    matrix.fill(0);
    this.flows(biomass);
    for (let s = 0; s < count; s++) {
      matrix[s * count + s] -= losses[s] + yearsPerTimeUnit * this.conditions.harvest[s];
      if (this.uptake[s] > 0) this.addFeeding(s, biomass, matrix);
    }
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
    this.flow.forEach((flow, link) => (turnover[this.prey[link]] += flow));
    return change.every((rate, s) => Math.abs(rate) <= 1e-10 * turnover[s]);
  }

  /** The terms of one consumer's flows, after `flows` has been called at the same biomass. */
  private addFeeding(consumer: number, biomass: Float64Array, matrix: Float64Array): void {
    const { exponent, response, consumerUnit, attack, efficiency } = this.rates;
    const { prey, offered, flow } = this;
    const count = biomass.length;
    const diet = this.diets[consumer];
    const food = this.food[consumer];
    const fullness = (this.uptake[consumer] / biomass[consumer]) * food;
    const [byFood, byConsumers] = slopesOf(
      response,
      food,
      biomass[consumer] / consumerUnit[consumer],
    );
    // Each flow's elasticity to total food, and its logarithmic slope in the consumer's biomass.
    const toFood = (byFood * food) / fullness - 1;
    const toConsumer = 1 / biomass[consumer] + byConsumers / (fullness * consumerUnit[consumer]);

    const gainRow = consumer * count;
    let gain = 0;
    for (const link of diet) {
      gain += efficiency[link] * flow[link];
      matrix[prey[link] * count + consumer] -= flow[link] * toConsumer;
    }
    matrix[gainRow + consumer] += gain * toConsumer;
    for (const changed of diet) {
      const column = prey[changed];
      if (!(biomass[column] > 0)) continue;
      const direct = exponent * (flow[changed] / biomass[column]);
      const shared =
        (toFood * exponent * ((attack[changed] * offered[column]) / food)) / biomass[column];
      matrix[column * count + column] -= direct;
      matrix[gainRow + column] += efficiency[changed] * direct + gain * shared;
      for (const link of diet) matrix[prey[link] * count + column] -= flow[link] * shared;
    }
  }
}

import { type FoodWeb, dietLinks } from '@foodweb/core';
import type { Rates } from './rates/rates.ts';
import { slopesOf } from './responses/response.ts';
import { consumption, feedingEffort } from './yodzis-innes/consumption.ts';
import { preyOffer } from './yodzis-innes/food.ts';

/** The flows of one web (see `Rates`), and their terms in the derivative and the Jacobian. */
export class Feeding {
  /** By link, at the biomass that was last given. */
  readonly flows: Float64Array;
  private readonly rates: Rates;
  /** Links are laid out by predator, so that each sum stays in a register. A diet ends where the next starts. */
  private readonly dietEnds: Int32Array;
  private readonly link: Int32Array;
  private readonly prey: Int32Array;
  private readonly attack: Float64Array;
  private readonly appetite: Float64Array;
  private readonly efficiency: Float64Array;
  private readonly isEaten: Uint8Array;
  /** (B / foodUnit)^exponent. */
  private readonly offered: Float64Array;
  private readonly food: Float64Array;
  private readonly fullness: Float64Array;

  constructor(web: FoodWeb, rates: Rates) {
    const diets = dietLinks(web);
    let end = 0;
    this.rates = rates;
    this.flows = new Float64Array(web.links.length);
    this.dietEnds = Int32Array.from(diets, (diet) => (end += diet.length));
    this.link = Int32Array.from(diets.flat());
    this.prey = this.link.map((link) => web.links[link].prey);
    this.attack = Float64Array.from(this.link, (link) => rates.attack[link]);
    this.appetite = Float64Array.from(this.link, (link) => rates.appetite[link]);
    this.efficiency = Float64Array.from(this.link, (link) => rates.efficiency[link]);
    this.offered = new Float64Array(diets.length);
    this.food = new Float64Array(diets.length);
    this.fullness = new Float64Array(diets.length);
    this.isEaten = new Uint8Array(diets.length);
    for (const prey of this.prey) this.isEaten[prey] = 1;
  }

  /** Works out the flows, and adds what they bring and take to `change`. */
  addChange(biomass: Float64Array, change: Float64Array): void {
    const { exponent, response, foodUnit, consumerUnit } = this.rates;
    const { dietEnds, link, prey, attack, appetite, efficiency, isEaten, offered, flows } = this;
    for (let s = 0; s < biomass.length; s++) {
      // A trial step of the integrator may pass below zero.
      if (isEaten[s] === 0 || !(biomass[s] > 0)) offered[s] = 0;
      else offered[s] = preyOffer(biomass[s], foodUnit[s], exponent);
    }
    for (let s = 0, start = 0; s < biomass.length; start = dietEnds[s++]) {
      const end = dietEnds[s];
      let food = 0;
      for (let k = start; k < end; k++) food += attack[k] * offered[prey[k]];
      const feeds = food > 0 && biomass[s] > 0;
      const fullness = feeds ? response.fullness(food, biomass[s] / consumerUnit[s]) : 0;
      const effort = feeds ? feedingEffort(biomass[s], fullness, food) : 0;
      let gain = 0;
      for (let k = start; k < end; k++) {
        const flow = consumption(appetite[k], attack[k], offered[prey[k]], effort);
        flows[link[k]] = flow;
        change[prey[k]] -= flow;
        gain += efficiency[k] * flow;
      }
      change[s] += gain;
      this.food[s] = food;
      this.fullness[s] = fullness;
    }
  }

  /** It needs the flows of `addChange` at the same biomass. */
  addJacobian(biomass: Float64Array, matrix: Float64Array): void {
    for (let s = 0; s < biomass.length; s++)
      if (this.fullness[s] > 0) this.addConsumer(s, biomass, matrix);
  }

  private addConsumer(consumer: number, biomass: Float64Array, matrix: Float64Array): void {
    const { exponent, response, consumerUnit } = this.rates;
    const { link, prey, attack, efficiency, offered, flows } = this;
    const count = biomass.length;
    const start = consumer === 0 ? 0 : this.dietEnds[consumer - 1];
    const end = this.dietEnds[consumer];
    const food = this.food[consumer];
    const fullness = this.fullness[consumer];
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
    for (let k = start; k < end; k++) {
      gain += efficiency[k] * flows[link[k]];
      matrix[prey[k] * count + consumer] -= flows[link[k]] * toConsumer;
    }
    matrix[gainRow + consumer] += gain * toConsumer;
    for (let changed = start; changed < end; changed++) {
      const column = prey[changed];
      if (!(biomass[column] > 0)) continue;
      const direct = exponent * (flows[link[changed]] / biomass[column]);
      const shared =
        (toFood * exponent * ((attack[changed] * offered[column]) / food)) / biomass[column];
      matrix[column * count + column] -= direct;
      matrix[gainRow + column] += efficiency[changed] * direct + gain * shared;
      for (let k = start; k < end; k++) matrix[prey[k] * count + column] -= flows[link[k]] * shared;
    }
  }
}

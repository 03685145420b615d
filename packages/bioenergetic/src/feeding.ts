import { type FoodWeb, dietLinks } from '@foodweb/core';
import { linkEnds } from '@foodweb/core/ode';
import { SparseMatrix, type Workspace } from '@foodweb/numerics/ode';
import type { Rates } from './rates/rates.ts';
import { slopesOf } from './responses/response.ts';
import { feedingEffort } from './yodzis-innes/consumption.ts';
import { preyOffer } from './yodzis-innes/food.ts';

const ROUNDING = 1e-15;

/**
 * The flows of one web. Each is a constant times its prey's offer and its consumer's effort, so
 * that their sums are products of a sparse matrix with a vector.
 */
export class Feeding {
  /** These four are for the biomass last given. A species assimilates effort × yield, and offer × demand is eaten of it. */
  readonly offer: Float64Array;
  readonly effort: Float64Array;
  readonly yield: Float64Array;
  readonly demand: Float64Array;
  private readonly food: Float64Array;
  private readonly rates: Rates;
  private readonly diets: number[][];
  private readonly prey: Int32Array;
  /** The species that are eaten, and those that eat. */
  private readonly preySpecies: Int32Array;
  private readonly consumers: Int32Array;
  /** appetite × attack, by link. */
  private readonly capture: Float64Array;
  private readonly foodMatrix: SparseMatrix;
  /** Most consumers use all their prey equally well. Only if some do not is a matrix needed. */
  private readonly yieldPerFood: Float64Array;
  private readonly yieldMatrix: SparseMatrix | undefined;
  private readonly demandMatrix: SparseMatrix;

  constructor(workspace: Workspace, web: FoodWeb, rates: Rates) {
    const size = web.species.length;
    const { prey, predator } = linkEnds(web);
    this.rates = rates;
    this.diets = dietLinks(web);
    this.prey = prey;
    this.preySpecies = Int32Array.from(new Set(prey));
    this.consumers = Int32Array.from(new Set(predator));
    this.capture = rates.attack.map((attack, link) => rates.appetite[link] * attack);
    this.offer = workspace.floats(size);
    this.effort = workspace.floats(size);
    this.yield = workspace.floats(size);
    this.demand = workspace.floats(size);
    this.food = workspace.floats(size);
    const byConsumer = (weight: Float64Array, output: Float64Array): SparseMatrix =>
      new SparseMatrix(workspace, { row: predator, column: prey, weight }, this.offer, output);
    this.foodMatrix = byConsumer(rates.attack, this.food);
    const perFood = rates.appetite.map((appetite, link) => appetite * rates.efficiency[link]);
    this.yieldPerFood = Float64Array.from(this.diets, (diet) =>
      diet.length > 0 ? perFood[diet[0]] : 0,
    );
    const isEven = perFood.every(
      (value, link) => Math.abs(value - this.yieldPerFood[predator[link]]) <= ROUNDING * value,
    );
    const assimilation = perFood.map((value, link) => value * rates.attack[link]);
    this.yieldMatrix = isEven ? undefined : byConsumer(assimilation, this.yield);
    const byPrey = { row: prey, column: predator, weight: this.capture };
    this.demandMatrix = new SparseMatrix(workspace, byPrey, this.effort, this.demand);
  }

  update(biomass: Float64Array): void {
    this.updateEffort(biomass);
    this.yieldMatrix?.multiply();
    this.demandMatrix.multiply();
  }

  addFlows(biomass: Float64Array, weight: number): void {
    this.updateEffort(biomass);
    this.demandMatrix.addTerms(this.offer, weight);
  }

  takeFlows(flows: Float64Array): void {
    this.demandMatrix.takeTotals(flows);
  }

  /** It needs `update` at the same biomass. */
  addJacobian(biomass: Float64Array, matrix: Float64Array): void {
    for (const consumer of this.consumers)
      if (this.effort[consumer] > 0) this.addConsumer(consumer, biomass, matrix);
  }

  private updateEffort(biomass: Float64Array): void {
    const { exponent, response, foodUnit, consumerUnit } = this.rates;
    const { preySpecies, consumers, offer, food, effort, yield: yields, yieldPerFood } = this;
    for (let k = 0; k < preySpecies.length; k++) {
      const s = preySpecies[k];
      // A trial step of the integrator may pass below zero.
      offer[s] = biomass[s] > 0 ? preyOffer(biomass[s], foodUnit[s], exponent) : 0;
    }
    this.foodMatrix.multiply();
    for (let k = 0; k < consumers.length; k++) {
      const s = consumers[k];
      const own = biomass[s];
      const found = food[s];
      yields[s] = yieldPerFood[s] * found;
      if (found > 0 && own > 0)
        effort[s] = feedingEffort(own, response.fullness(found, own / consumerUnit[s]), found);
      else effort[s] = 0;
    }
  }

  private addConsumer(consumer: number, biomass: Float64Array, matrix: Float64Array): void {
    const { exponent, response, consumerUnit, attack, efficiency } = this.rates;
    const { prey, capture, offer } = this;
    const size = biomass.length;
    const diet = this.diets[consumer];
    const food = this.food[consumer];
    const effort = this.effort[consumer];
    const crowding = biomass[consumer] / consumerUnit[consumer];
    const [byFood, byCrowding] = slopesOf(response, food, crowding);
    // The slopes of the effort, in the food and in the consumer's own biomass.
    const effortByFood = (biomass[consumer] * byFood - effort) / food;
    const effortBySelf = effort / biomass[consumer] + (crowding * byCrowding) / food;
    const gainRow = consumer * size;
    matrix[gainRow + consumer] += this.yield[consumer] * effortBySelf;
    for (const changed of diet) {
      const column = prey[changed];
      if (!(biomass[column] > 0)) continue;
      matrix[column * size + consumer] -= capture[changed] * offer[column] * effortBySelf;
      const offerSlope = (exponent * offer[column]) / biomass[column];
      const direct = capture[changed] * offerSlope * effort;
      const effortByPrey = effortByFood * (attack[changed] * offerSlope);
      matrix[column * size + column] -= direct;
      matrix[gainRow + column] +=
        efficiency[changed] * direct + this.yield[consumer] * effortByPrey;
      for (const link of diet)
        matrix[prey[link] * size + column] -= capture[link] * offer[prey[link]] * effortByPrey;
    }
  }
}

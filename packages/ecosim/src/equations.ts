import { type Conditions, type FoodWeb, rowOf } from '@foodweb/core';
import { CommunityEquations } from '@foodweb/core/ode';
import type { Workspace } from '@foodweb/numerics/ode';
import { biomassChange } from './foraging-arena/biomass-change.ts';
import { predatorTerm, termSlope } from './foraging-arena/consumption.ts';
import { primaryProduction, primaryProductionSlope } from './foraging-arena/primary-production.ts';
import type { Parameters } from './parameters.ts';
import { Pool } from './pool.ts';
import { Predation } from './predation.ts';

/** The equations of ./foraging-arena on one web, with their Jacobian. */
export class Equations extends CommunityEquations {
  readonly cost: number;
  private readonly parameters: Parameters;
  private readonly predation: Predation;
  private readonly pools: Pool[];
  /** The groups that photosynthesise or feed outside the system. */
  private readonly fedFromOutside: Int32Array;
  /** Those two kinds of food at the reference biomass, under the present conditions. */
  private readonly photosynthesis: Float64Array;
  private readonly importedFood: Float64Array;
  /** M0 + a + h. */
  private readonly lossRate: Float64Array;
  /** Biomass that enters or leaves at a constant rate, and the groups for which that is not 0. */
  private readonly exchange: Float64Array;
  private exchanging: number[] = [];
  private readonly food: Float64Array;

  constructor(workspace: Workspace, web: FoodWeb, parameters: Parameters) {
    super(workspace, web, parameters.threshold);
    const { budgets } = parameters;
    const species = [...budgets.keys()];
    this.parameters = parameters;
    this.predation = new Predation(workspace, parameters);
    this.pools = species
      .filter((s) => budgets[s].isDetritus)
      .map((s) => new Pool(workspace, parameters, s));
    this.fedFromOutside = new Int32Array(
      species.filter((s) => budgets[s].photosynthesis + budgets[s].importedFood > 0),
    );
    this.cost = 3 * web.links.length + (40 + 2 * this.pools.length) * this.size;
    this.photosynthesis = workspace.floats(this.size);
    this.importedFood = workspace.floats(this.size);
    this.lossRate = workspace.floats(this.size);
    this.exchange = workspace.floats(this.size);
    this.food = workspace.floats(this.size);
    this.setConditions(this.conditions);
  }

  override setConditions(conditions: Conditions): void {
    super.setConditions(conditions);
    const { budgets, referenceImport, otherMortality } = this.parameters;
    const { import: imports, export: exports, harvest, growth } = this.conditions;
    this.exchanging = [];
    for (let s = 0; s < this.size; s++) {
      const { isDetritus, photosynthesis, importedFood, accumulation } = budgets[s];
      // A group that states no import has nothing to multiply, and gains a forced one as biomass.
      const statesImport = referenceImport[s] > 0;
      const factor = statesImport ? imports[s] / referenceImport[s] : growth[s];
      this.photosynthesis[s] = factor * photosynthesis;
      this.importedFood[s] = factor * importedFood;
      this.exchange[s] = (statesImport || isDetritus ? 0 : imports[s]) - exports[s];
      if (this.exchange[s] !== 0) this.exchanging.push(s);
      this.lossRate[s] = otherMortality[s] + accumulation + harvest[s];
    }
    for (const pool of this.pools) pool.setHarvest(harvest);
  }

  /** An extinct group has no biomass and no food. Only constant flows need to be kept from it. */
  derivative(biomass: Float64Array, change: Float64Array): void {
    const { pools, lossRate, exchanging, alive, food, predation } = this;
    const { relative, preyTerms, predatorTerms, supply, demand } = predation;
    const { growthEfficiency } = this.parameters;
    predation.update(biomass);
    for (let s = 0; s < food.length; s++) {
      const intake = predatorTerms[s] * supply[s];
      const eaten = preyTerms[s] * demand[s];
      food[s] = intake;
      change[s] = biomassChange(growthEfficiency[s], intake, lossRate[s], biomass[s], eaten);
    }
    this.addOtherFood(change);
    for (const s of exchanging) if (alive[s] === 1) change[s] += this.exchange[s];
    for (const pool of pools)
      if (alive[pool.index] === 1) change[pool.index] += pool.gain(relative, food);
  }

  /** The food from a predator's further arenas, from photosynthesis, and from outside the system. */
  private addOtherFood(change: Float64Array): void {
    const { fedFromOutside, food } = this;
    const { relative, predatorTerms, supply } = this.predation;
    const { growthEfficiency, vulnerability, arenas } = this.parameters;
    for (let arena = food.length; arena < supply.length; arena++) {
      const s = arenas.predator[arena];
      const intake = predatorTerms[arena] * supply[arena];
      food[s] += intake;
      change[s] += growthEfficiency[s] * intake;
    }
    for (let k = 0; k < fedFromOutside.length; k++) {
      const s = fedFromOutside[k];
      const made = primaryProduction(this.photosynthesis[s], relative[s]);
      const imported = this.importedFood[s] * predatorTerm(relative[s], vulnerability[s]);
      food[s] += made + imported;
      change[s] += growthEfficiency[s] * (made + imported);
    }
  }

  jacobian(biomass: Float64Array, matrix: Float64Array): void {
    const { size, pools, predation } = this;
    const { growthEfficiency, vulnerability, biomassUnit } = this.parameters;
    const { relative } = predation;
    matrix.fill(0);
    predation.update(biomass);
    predation.addJacobian(matrix);
    for (const s of this.fedFromOutside) {
      const byPhotosynthesis = primaryProductionSlope(this.photosynthesis[s], relative[s]);
      const byImport = this.importedFood[s] * termSlope(relative[s], vulnerability[s]);
      const foodSlope = (byPhotosynthesis + byImport) / biomassUnit[s];
      matrix[s * size + s] += growthEfficiency[s] * foodSlope;
      for (const { index, perFood } of pools) matrix[index * size + s] += perFood[s] * foodSlope;
    }
    for (const { index, perRelativeBiomass, perFood } of pools) {
      const row = rowOf(matrix, size, index);
      predation.addIntakeSlopes(perFood, row);
      for (let s = 0; s < size; s++) row[s] += perRelativeBiomass[s] / biomassUnit[s];
    }
    for (let s = 0; s < size; s++) {
      matrix[s * size + s] -= this.lossRate[s];
      if (this.alive[s] === 0) matrix.fill(0, s * size, (s + 1) * size);
    }
  }

  addFlows(biomass: Float64Array, weight: number): void {
    this.predation.addFlows(biomass, weight);
  }

  takeFlows(flows: Float64Array): void {
    this.predation.takeFlows(flows);
  }

  protected outflow(biomass: Float64Array, species: number): number {
    const eaten = this.predation.preyTerms[species] * this.predation.demand[species];
    const lost = Math.abs(this.lossRate[species]) * biomass[species];
    return lost + this.conditions.export[species] + eaten;
  }
}

import type { Conditions, FoodWeb } from '@foodweb/core';
import { CommunityEquations } from '@foodweb/core/ode';
import { biomassChange } from './foraging-arena/biomass-change.ts';
import { consumption, predatorTerm, termSlope } from './foraging-arena/consumption.ts';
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
  /** Biomass that enters or leaves at a constant rate. */
  private readonly exchange: Float64Array;
  /** x. */
  private readonly relative: Float64Array;

  constructor(web: FoodWeb, parameters: Parameters) {
    super(web, parameters.threshold);
    const { budgets } = parameters;
    const species = [...budgets.keys()];
    this.parameters = parameters;
    this.predation = new Predation(web, parameters);
    this.pools = species.filter((s) => budgets[s].isDetritus).map((s) => new Pool(s, parameters));
    this.fedFromOutside = new Int32Array(
      species.filter((s) => budgets[s].photosynthesis + budgets[s].importedFood > 0),
    );
    this.cost = 3 * web.links.length + (20 + 3 * this.pools.length) * this.size;
    this.photosynthesis = new Float64Array(this.size);
    this.importedFood = new Float64Array(this.size);
    this.lossRate = new Float64Array(this.size);
    this.exchange = new Float64Array(this.size);
    this.relative = new Float64Array(this.size);
    this.setConditions(this.conditions);
  }

  override setConditions(conditions: Conditions): void {
    super.setConditions(conditions);
    const { budgets, referenceImport, otherMortality } = this.parameters;
    const { import: imports, export: exports, harvest, growth } = this.conditions;
    for (let s = 0; s < this.size; s++) {
      const { isDetritus, photosynthesis, importedFood, accumulation } = budgets[s];
      // A group that states no import has nothing to multiply, and gains a forced one as biomass.
      const statesImport = referenceImport[s] > 0;
      const factor = statesImport ? imports[s] / referenceImport[s] : growth[s];
      this.photosynthesis[s] = factor * photosynthesis;
      this.importedFood[s] = factor * importedFood;
      this.exchange[s] = (statesImport || isDetritus ? 0 : imports[s]) - exports[s];
      this.lossRate[s] = otherMortality[s] + accumulation + harvest[s];
    }
    for (const pool of this.pools) pool.setHarvest(harvest);
  }

  derivative(biomass: Float64Array, change: Float64Array): void {
    const { fedFromOutside, pools, lossRate, exchange, alive, predation } = this;
    const { growthEfficiency, vulnerability } = this.parameters;
    const relative = this.relativeBiomass(biomass);
    predation.update(relative);
    const { intake: food, eaten } = predation;
    for (let k = 0; k < fedFromOutside.length; k++) {
      const s = fedFromOutside[k];
      food[s] += primaryProduction(this.photosynthesis[s], relative[s]);
      food[s] += consumption(this.importedFood[s], predatorTerm(relative[s], vulnerability[s]), 1);
    }
    for (let s = 0; s < biomass.length; s++) {
      const own = biomassChange(growthEfficiency[s], food[s], lossRate[s], biomass[s], eaten[s]);
      change[s] = alive[s] === 1 ? own + exchange[s] : 0;
    }
    for (let k = 0; k < pools.length; k++) {
      const { index } = pools[k];
      if (alive[index] === 1)
        change[index] += growthEfficiency[index] * pools[k].inflow(biomass, food);
    }
  }

  jacobian(biomass: Float64Array, matrix: Float64Array): void {
    const { size, pools } = this;
    const { growthEfficiency, vulnerability, biomassUnit } = this.parameters;
    const relative = this.relativeBiomass(biomass);
    matrix.fill(0);
    this.predation.addJacobian(relative, pools, matrix);
    for (const s of this.fedFromOutside) {
      const byPhotosynthesis = primaryProductionSlope(this.photosynthesis[s], relative[s]);
      const byImport = this.importedFood[s] * termSlope(relative[s], vulnerability[s]);
      const foodSlope = (byPhotosynthesis + byImport) / biomassUnit[s];
      matrix[s * size + s] += growthEfficiency[s] * foodSlope;
      for (const { index, perFood } of pools)
        matrix[index * size + s] += growthEfficiency[index] * perFood[s] * foodSlope;
    }
    for (const { index, perBiomass } of pools) {
      for (let s = 0; s < size; s++)
        matrix[index * size + s] += growthEfficiency[index] * perBiomass[s];
    }
    for (let s = 0; s < size; s++) {
      matrix[s * size + s] -= this.lossRate[s];
      if (this.alive[s] === 0) matrix.fill(0, s * size, (s + 1) * size);
    }
  }

  addFlows(biomass: Float64Array, weight: number, flows: Float64Array): void {
    this.predation.addFlows(this.relativeBiomass(biomass), weight, flows);
  }

  protected outflow(biomass: Float64Array): Float64Array {
    this.predation.update(this.relativeBiomass(biomass));
    const { eaten } = this.predation;
    const exports = this.conditions.export;
    return biomass.map((amount, s) => Math.abs(this.lossRate[s]) * amount + exports[s] + eaten[s]);
  }

  private relativeBiomass(biomass: Float64Array): Float64Array {
    const { relative } = this;
    const { biomassUnit } = this.parameters;
    // A trial step of the integrator may pass below zero.
    for (let s = 0; s < biomass.length; s++)
      relative[s] = biomass[s] > 0 ? biomass[s] / biomassUnit[s] : 0;
    return relative;
  }
}

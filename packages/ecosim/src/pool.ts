import { detritusPerBiomass, detritusPerFood } from './foraging-arena/detritus.ts';
import type { Parameters } from './parameters.ts';

/** The inflow to one pool of detritus. It is linear in the biomass and the food of each group. */
export class Pool {
  /** Its position among the species. */
  readonly index: number;
  readonly perBiomass: Float64Array;
  readonly perFood: Float64Array;
  private readonly parameters: Parameters;
  private readonly input: number;
  private readonly fate: Float64Array;
  private readonly discardFate: Float64Array;

  constructor(index: number, parameters: Parameters) {
    const { budgets } = parameters;
    this.index = index;
    this.parameters = parameters;
    this.input = budgets[index].detritusInput;
    this.fate = new Float64Array(budgets.map(({ detritusFate }) => detritusFate.get(index) ?? 0));
    this.discardFate = new Float64Array(
      budgets.map(({ discardFate }) => discardFate.get(index) ?? 0),
    );
    this.perBiomass = new Float64Array(budgets.length);
    this.perFood = this.fate.map((fate, s) => detritusPerFood(fate, budgets[s].unassimilated));
  }

  /** Discards follow the harvest. */
  setHarvest(harvest: Float64Array): void {
    const { budgets, otherMortality } = this.parameters;
    for (let s = 0; s < harvest.length; s++) {
      this.perBiomass[s] = detritusPerBiomass(
        this.fate[s],
        otherMortality[s],
        this.discardFate[s],
        budgets[s].discards,
        harvest[s],
      );
    }
  }

  inflow(biomass: Float64Array, food: Float64Array): number {
    const { perBiomass, perFood } = this;
    let inflow = this.input;
    for (let s = 0; s < biomass.length; s++)
      inflow += perBiomass[s] * biomass[s] + perFood[s] * food[s];
    return inflow;
  }
}

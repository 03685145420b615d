import type { Workspace } from '@foodweb/numerics/ode';
import { detritusPerBiomass, detritusPerFood } from './foraging-arena/detritus.ts';
import type { Parameters } from './parameters.ts';

/** What one pool of detritus gains from its inflow. It is linear in each group's biomass and food. */
export class Pool {
  /** Its position among the species. */
  readonly index: number;
  /** The gain for each unit of a group's x, and of its food. */
  readonly perRelativeBiomass: Float64Array;
  readonly perFood: Float64Array;
  private readonly workspace: Workspace;
  private readonly parameters: Parameters;
  /** The pool's g, which is 1 unless an experiment has changed its production. */
  private readonly efficiency: number;
  private readonly constantGain: number;
  private readonly fate: Float64Array;
  private readonly discardFate: Float64Array;

  constructor(workspace: Workspace, parameters: Parameters, index: number) {
    const { budgets } = parameters;
    this.index = index;
    this.workspace = workspace;
    this.parameters = parameters;
    this.efficiency = parameters.growthEfficiency[index];
    this.constantGain = this.efficiency * budgets[index].detritusInput;
    this.fate = workspace.copyOf(budgets.map(({ detritusFate }) => detritusFate.get(index) ?? 0));
    this.discardFate = workspace.copyOf(
      budgets.map(({ discardFate }) => discardFate.get(index) ?? 0),
    );
    this.perRelativeBiomass = workspace.floats(budgets.length);
    this.perFood = workspace.copyOf(
      budgets.map(
        ({ unassimilated }, s) => this.efficiency * detritusPerFood(this.fate[s], unassimilated),
      ),
    );
  }

  /** Discards follow the harvest. */
  setHarvest(harvest: Float64Array): void {
    const { fate, discardFate } = this;
    const { budgets, otherMortality, biomassUnit } = this.parameters;
    for (let s = 0; s < harvest.length; s++) {
      const { discards } = budgets[s];
      const inflow = detritusPerBiomass(
        fate[s],
        otherMortality[s],
        discardFate[s],
        discards,
        harvest[s],
      );
      this.perRelativeBiomass[s] = this.efficiency * inflow * biomassUnit[s];
    }
  }

  /** Both must be arrays of the workspace. */
  gain(relativeBiomass: Float64Array, food: Float64Array): number {
    const { workspace } = this;
    const fromBiomass = workspace.dot(this.perRelativeBiomass, relativeBiomass);
    return this.constantGain + fromBiomass + workspace.dot(this.perFood, food);
  }
}

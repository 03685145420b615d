import { SparseMatrix, type Workspace } from '@foodweb/numerics/ode';
import { predatorTerm, preyTerm, termSlope } from './foraging-arena/consumption.ts';
import type { Parameters } from './parameters.ts';

/**
 * The flows on the links of one web. Each is F* times a term of its prey and a term of its arena,
 * so that their sums are products of a sparse matrix with a vector.
 */
export class Predation {
  /** x, at the biomass last given. So are the next four. */
  readonly relative: Float64Array;
  readonly preyTerms: Float64Array;
  /** By arena. */
  readonly predatorTerms: Float64Array;
  /** Σ F* · preyTerm over the links of each arena. Times its predator's term, that is the intake. */
  readonly supply: Float64Array;
  /** Σ F* · predatorTerm over the links from each prey. Times the prey's term, that is what is eaten. */
  readonly demand: Float64Array;
  private readonly parameters: Parameters;
  private readonly supplyMatrix: SparseMatrix;
  private readonly demandMatrix: SparseMatrix;
  /** As `demand`, with a share of each predator's term. */
  private readonly sharedTerms: Float64Array;
  private readonly sharedDemand: Float64Array;
  private readonly sharedDemandMatrix: SparseMatrix;
  private readonly preySlopes: Float64Array;
  private readonly predatorSlopes: Float64Array;

  constructor(workspace: Workspace, parameters: Parameters) {
    const size = parameters.biomassUnit.length;
    const { ofLink, prey, predator } = parameters.arenas;
    const weight = parameters.referenceFlow;
    this.parameters = parameters;
    this.relative = workspace.floats(size);
    this.preyTerms = workspace.floats(size);
    this.preySlopes = workspace.floats(size);
    this.demand = workspace.floats(size);
    this.predatorTerms = workspace.floats(predator.length);
    this.predatorSlopes = workspace.floats(predator.length);
    this.supply = workspace.floats(predator.length);
    this.supplyMatrix = new SparseMatrix(
      workspace,
      { row: ofLink, column: prey, weight },
      this.preyTerms,
      this.supply,
    );
    this.sharedTerms = workspace.floats(predator.length);
    this.sharedDemand = workspace.floats(size);
    const byPrey = { row: prey, column: ofLink, weight };
    this.demandMatrix = new SparseMatrix(workspace, byPrey, this.predatorTerms, this.demand);
    this.sharedDemandMatrix = new SparseMatrix(
      workspace,
      byPrey,
      this.sharedTerms,
      this.sharedDemand,
    );
  }

  update(biomass: Float64Array): void {
    this.updateTerms(biomass);
    this.supplyMatrix.multiply();
    this.demandMatrix.multiply();
  }

  addFlows(biomass: Float64Array, weight: number): void {
    this.updateTerms(biomass);
    this.supplyMatrix.addTerms(this.predatorTerms, weight);
  }

  takeFlows(flows: Float64Array): void {
    this.supplyMatrix.takeTotals(flows);
  }

  /**
   * Adds the slopes of the flows to a Jacobian. A flow takes from its prey, and gives the share g to
   * its predator. It needs `update` at the same biomass.
   */
  addJacobian(matrix: Float64Array): void {
    const { relative, preyTerms, preySlopes, predatorTerms, predatorSlopes, supply, demand } = this;
    const { referenceFlow, arenas, biomassUnit, handling, growthEfficiency } = this.parameters;
    const { ofLink, prey, predator, vulnerability } = arenas;
    const size = relative.length;
    for (let s = 0; s < size; s++) {
      preySlopes[s] = termSlope(relative[s], handling) / biomassUnit[s];
      matrix[s * size + s] -= preySlopes[s] * demand[s];
    }
    for (let arena = 0; arena < predator.length; arena++) {
      const j = predator[arena];
      predatorSlopes[arena] = termSlope(relative[j], vulnerability[arena]) / biomassUnit[j];
      matrix[j * size + j] += growthEfficiency[j] * predatorSlopes[arena] * supply[arena];
    }
    for (let link = 0; link < prey.length; link++) {
      const arena = ofLink[link];
      const i = prey[link];
      const j = predator[arena];
      const flow = referenceFlow[link];
      matrix[j * size + i] += growthEfficiency[j] * flow * predatorTerms[arena] * preySlopes[i];
      matrix[i * size + j] -= flow * predatorSlopes[arena] * preyTerms[i];
    }
  }

  /** Adds the slopes of Σ shares_j · intake_j to one row. It needs `addJacobian` at the same biomass. */
  addIntakeSlopes(shares: Float64Array, row: Float64Array): void {
    const { preySlopes, predatorTerms, predatorSlopes, supply, sharedTerms, sharedDemand } = this;
    const { predator } = this.parameters.arenas;
    for (let arena = 0; arena < predator.length; arena++) {
      const j = predator[arena];
      row[j] += shares[j] * predatorSlopes[arena] * supply[arena];
      sharedTerms[arena] = shares[j] * predatorTerms[arena];
    }
    this.sharedDemandMatrix.multiply();
    for (let s = 0; s < row.length; s++) row[s] += preySlopes[s] * sharedDemand[s];
  }

  private updateTerms(biomass: Float64Array): void {
    const { relative, preyTerms, predatorTerms } = this;
    const { biomassUnit, handling, arenas } = this.parameters;
    const { predator, vulnerability } = arenas;
    for (let s = 0; s < relative.length; s++) {
      // A trial step of the integrator may pass below zero.
      const x = biomass[s] > 0 ? biomass[s] / biomassUnit[s] : 0;
      relative[s] = x;
      preyTerms[s] = preyTerm(x, handling);
      predatorTerms[s] = predatorTerm(x, vulnerability[s]);
    }
    for (let arena = relative.length; arena < predator.length; arena++)
      predatorTerms[arena] = predatorTerm(relative[predator[arena]], vulnerability[arena]);
  }
}

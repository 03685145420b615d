import type { System, Workspace } from '@foodweb/numerics/ode';
import { type Conditions, statedConditions } from '../forcing/conditions.ts';
import type { FoodWeb } from '../web/food-web.ts';

/** Below this, relative errors mean nothing, since numbers lose their digits. */
const SMALLEST_BIOMASS = 1e-280;
/** A change of this share of a species' outflow is rounding error. */
const STEADY = 1e-10;

/** The differential equations of a web's biomass. A model supplies the abstract parts. */
export abstract class CommunityEquations implements System {
  readonly web: FoodWeb;
  /** The equations live only as long as its arrays do. */
  readonly workspace: Workspace;
  readonly size: number;
  /** The biomass at which each species is extinct. */
  readonly floor: Float64Array;
  /** 1 for each living species. The others stay at 0. */
  readonly alive: Uint8Array;
  /** The conditions in force, at first those that the web states. */
  readonly conditions: Conditions;
  /** Roughly the arithmetic operations in one derivative. */
  abstract readonly cost: number;
  private readonly change: Float64Array;

  constructor(workspace: Workspace, web: FoodWeb, threshold: Float64Array) {
    this.workspace = workspace;
    this.web = web;
    this.size = web.species.length;
    this.floor = threshold.map((biomass) => Math.max(biomass, SMALLEST_BIOMASS));
    this.alive = new Uint8Array(this.size).fill(1);
    this.change = workspace.floats(this.size);
    this.conditions = statedConditions(web);
  }

  /** Writes dB/dt, which is 0 for a species that is not alive. */
  abstract derivative(biomass: Float64Array, change: Float64Array): void;

  /** Row by row: entry i × size + j is ∂change_i / ∂biomass_j. */
  abstract jacobian(biomass: Float64Array, matrix: Float64Array): void;

  /** Adds each link's flow, times `weight`, to a total for that link. */
  abstract addFlows(biomass: Float64Array, weight: number): void;

  /** Writes those totals, and starts them again from 0. */
  abstract takeFlows(flows: Float64Array): void;

  /** All that a species loses in a unit of time, at the biomass of the last derivative. */
  protected abstract outflow(biomass: Float64Array, species: number): number;

  /** The flow on each link. No totals may be waiting. */
  flows(biomass: Float64Array): Float64Array {
    const flows = new Float64Array(this.web.links.length);
    this.addFlows(biomass, 1);
    this.takeFlows(flows);
    return flows;
  }

  /** Copies the values, since a forcing may reuse its arrays. */
  setConditions(conditions: Conditions): void {
    this.conditions.import.set(conditions.import);
    this.conditions.export.set(conditions.export);
    this.conditions.harvest.set(conditions.harvest);
    this.conditions.growth.set(conditions.growth);
  }

  /** Whether gains match losses for every species, but for rounding. */
  isSteady(biomass: Float64Array): boolean {
    const { change } = this;
    this.derivative(biomass, change);
    return change.every((rate, s) => Math.abs(rate) <= STEADY * this.outflow(biomass, s));
  }
}

import {
  IntegrationError,
  Integrator,
  type IntegratorSettings,
  type Step,
} from '@foodweb/numerics/ode';
import { cappedCatchEvents, harvestRates } from '../forcing/catch.ts';
import type { Conditions } from '../forcing/conditions.ts';
import type { SimulationEvent } from '../model/trajectory.ts';
import type { CommunityEquations } from './community-equations.ts';
import { firstExtinction } from './extinction.ts';
import { explainFailure } from './failure.ts';

/** Sees each step, of which only the part before `until` happened. Returns whether to go on. */
export type Watcher = (step: Step, until: number) => boolean;

/** The biomass of a web as it moves through time, losing species as they reach their thresholds. */
export class Community {
  readonly equations: CommunityEquations;
  readonly biomass: Float64Array;
  readonly events: SimulationEvent[] = [];
  time: number = 0;
  private readonly integrator: Integrator;

  constructor(equations: CommunityEquations, start: Float64Array, settings: IntegratorSettings) {
    this.equations = equations;
    this.biomass = start.slice();
    this.integrator = new Integrator(equations.workspace, equations, settings);
    this.removeExtinct();
  }

  /** A forced catch becomes a harvest rate for the present biomass, which holds until the next call. */
  setConditions(conditions: Conditions): void {
    const { equations, biomass } = this;
    equations.setConditions({ ...conditions, harvest: harvestRates(conditions, biomass) });
    this.events.push(...cappedCatchEvents(equations.web, conditions, biomass, this.time));
  }

  /** Goes on under the equations' conditions until `to`, the next extinction, or the watcher stops it. */
  advance(to: number, watch: Watcher): void {
    // An unstable steady state would otherwise be left by rounding error alone.
    if (this.equations.isSteady(this.biomass)) {
      this.standStill(to, watch);
      return;
    }
    try {
      this.integrate(to, watch);
    } catch (error) {
      if (error instanceof IntegrationError)
        throw explainFailure(this.equations.web, error.failure);
      throw error;
    }
    this.removeExtinct();
  }

  /** The biomass at a time within a step. The array is reused by the next call. */
  biomassAt(step: Step, time: number): Float64Array {
    const { alive } = this.equations;
    const biomass = step.stateAt(time);
    for (let s = 0; s < biomass.length; s++) if (alive[s] === 0 || biomass[s] < 0) biomass[s] = 0;
    return biomass;
  }

  private standStill(to: number, watch: Watcher): void {
    const { biomass } = this;
    const valueAt = (species: number): number => biomass[species];
    const stateAt = (): Float64Array => biomass;
    watch({ from: this.time, to, before: biomass, after: biomass, nodes: 2, valueAt, stateAt }, to);
    this.time = to;
  }

  private integrate(to: number, watch: Watcher): void {
    const { equations, biomass } = this;
    let reached = to;
    let atExtinction: Float64Array | undefined;
    this.integrator.advance(biomass, this.time, to, (step) => {
      const lost = firstExtinction(step, equations.floor, equations.alive);
      const going = watch(step, lost?.time ?? step.to);
      if (lost === undefined && going) return true;
      reached = lost?.time ?? step.to;
      if (lost !== undefined)
        atExtinction = biomass.map((_, s) => (s === lost.species ? 0 : step.valueAt(s, lost.time)));
      return false;
    });
    this.time = reached;
    if (atExtinction !== undefined) biomass.set(atExtinction);
  }

  private removeExtinct(): void {
    const { alive, floor, web } = this.equations;
    for (let s = 0; s < alive.length; s++) {
      if (alive[s] === 1 && this.biomass[s] > floor[s]) continue;
      if (alive[s] === 1)
        this.events.push({ kind: 'extinction', time: this.time, species: web.species[s].name });
      alive[s] = 0;
      this.biomass[s] = 0;
    }
  }
}

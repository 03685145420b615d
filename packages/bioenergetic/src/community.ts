import type { Conditions, SimulationEvent } from '@foodweb/core';
import type { Equations } from './equations.ts';
import { firstExtinction } from './extinction.ts';
import { Integrator, type IntegratorSettings } from './integration/integrator.ts';
import type { Step } from './integration/system.ts';

/** Sees each step, of which only the part before `until` happened. Returns whether to go on. */
export type Watcher = (step: Step, until: number) => boolean;

/** The biomass of a web as it moves through time, losing species as they reach their thresholds. */
export class Community {
  readonly equations: Equations;
  readonly biomass: Float64Array;
  readonly events: SimulationEvent[] = [];
  time: number = 0;
  private readonly threshold: Float64Array;
  private readonly integrator: Integrator;

  constructor(equations: Equations, start: Float64Array, settings: IntegratorSettings) {
    this.equations = equations;
    this.biomass = start.slice();
    this.threshold = this.equations.floor;
    this.integrator = new Integrator(this.equations, settings);
    this.removeTheLost();
  }

  /** Goes on under constant conditions until `to`, the next extinction, or the watcher's word. */
  advance(to: number, conditions: Conditions, watch: Watcher): void {
    const { equations, biomass } = this;
    equations.conditions = conditions;
    // An unstable steady state would otherwise be left by rounding error alone.
    if (equations.isSteady(biomass)) {
      watch(
        {
          from: this.time,
          to,
          before: biomass,
          after: biomass,
          nodes: 3,
          valueAt: (s) => biomass[s],
        },
        to,
      );
      this.time = to;
      return;
    }
    let [reached, atExtinction]: [number, Float64Array?] = [to];
    this.integrator.advance(biomass, this.time, to, (step) => {
      const lost = firstExtinction(step, this.threshold, equations.alive);
      const going = watch(step, lost?.time ?? step.to);
      if (lost === undefined && going) return true;
      reached = lost?.time ?? step.to;
      if (lost !== undefined)
        atExtinction = biomass.map((_, s) => (s === lost.species ? 0 : step.valueAt(s, lost.time)));
      return false;
    });
    this.time = reached;
    if (atExtinction !== undefined) biomass.set(atExtinction);
    this.removeTheLost();
  }

  private removeTheLost(): void {
    const { alive, names } = this.equations;
    this.biomass.forEach((amount, s) => {
      if (alive[s] === 1 && amount > this.threshold[s]) return;
      if (alive[s] === 1)
        this.events.push({ kind: 'extinction', time: this.time, species: names[s] });
      alive[s] = 0;
      this.biomass[s] = 0;
    });
  }

  /** Writes the biomass at a time within a step. */
  read(step: Step, time: number, biomass: Float64Array): void {
    for (let s = 0; s < biomass.length; s++) {
      biomass[s] = this.equations.alive[s] === 1 ? Math.max(0, step.valueAt(s, time)) : 0;
    }
  }
}

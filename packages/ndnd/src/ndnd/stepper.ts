import {
  type Conditions,
  type FoodWeb,
  NoSolutionError,
  type RunRequest,
  type TrajectoryDraft,
  meanConditions,
  rowOf,
} from '@foodweb/core';
import type { Conflict } from '@foodweb/numerics/simplex';
import { BindingLog, CLOSE, SATIATION, limitFlag, limitName } from '../bindings.ts';
import type { Cause } from '../dead-ends.ts';
import { type StatedStep, demandOf, webAt } from '../infeasibility/constraints.ts';
import type { NullStepper } from '../null-simulator.ts';
import { mixingOf } from '../mixing-finding.ts';
import type { Mixing, Sampler } from '@foodweb/numerics/sampler';
import { ndndConstraints } from './constraints.ts';
import type { StepLimits } from './step-limits.ts';

/** What the runs on one web share. */
export interface Workshop {
  readonly web: FoodWeb;
  readonly sampler: Sampler;
  readonly limits: StepLimits;
  readonly statedImport: Float64Array;
  readonly efficiency: Float64Array;
}

/** Mass balance is checked at every step, to this share of what passes through a species. */
const ACCURACY = 1e-7;

/** The steps of one NDND run. */
export class NdndStepper implements NullStepper {
  readonly log: BindingLog;
  private readonly workshop: Workshop;
  private readonly request: RunRequest;
  private readonly trajectory: TrajectoryDraft;
  readonly sweeps: number;
  private readonly biomass: Float64Array;
  private readonly net: Float64Array;
  private readonly gross: Float64Array;
  /** The conditions of the step from `settledRow`, and the import of the step before. */
  private settledRow: number = -1;
  private conditions: Conditions;
  private lastImport: Float64Array;

  constructor(
    workshop: Workshop,
    request: RunRequest,
    trajectory: TrajectoryDraft,
    sweeps: number,
  ) {
    const { web, limits, statedImport } = workshop;
    this.workshop = workshop;
    this.request = request;
    this.trajectory = trajectory;
    this.sweeps = sweeps;
    this.log = new BindingLog(web, trajectory.time.length - 1, limits.minFlow, limits.maxFlow);
    [this.biomass, this.net, this.gross] = [0, 1, 2].map(
      () => new Float64Array(web.species.length),
    );
    this.conditions = { ...request.forcing.at(0), import: statedImport };
    this.lastImport = statedImport;
  }

  /** Sets the sampler to the polytope of the step from `row`. */
  private settle(row: number): Conflict | undefined {
    const { sampler, limits, statedImport } = this.workshop;
    const { biomass } = this;
    if (row === this.settledRow + 1) this.lastImport = this.conditions.import;
    else this.lastImport = row === 0 ? statedImport : this.conditionsAt(row - 1).import;
    this.conditions = this.conditionsAt(row);
    this.settledRow = row;
    for (let s = 0; s < biomass.length; s++)
      biomass[s] = this.trajectory.biomass[row * biomass.length + s];
    limits.impose(sampler.polytope, biomass, this.request.step, this.conditions, this.lastImport);
    return sampler.settle(limits.span);
  }

  advance(row: number): Cause | undefined {
    const conflict = this.settle(row);
    if (conflict !== undefined) return this.causeOf(conflict);
    this.workshop.sampler.walk(this.sweeps, this.request.random);
    this.recordFlows(row);
    this.recordBiomass(row);
    return undefined;
  }

  mixingAt(row: number): Mixing | undefined {
    return this.settle(row) === undefined ? mixingOf(this.workshop.sampler) : undefined;
  }

  stepFrom(row: number): StatedStep {
    const { web } = this.workshop;
    const importFall = this.lastImport.map((last, s) =>
      Math.max(0, last - this.conditions.import[s]),
    );
    const biomass = rowOf(this.trajectory.biomass, web.species.length, row);
    return {
      web: webAt(web, biomass, this.conditions),
      constraintsOf: ndndConstraints(this.request.step, importFall),
    };
  }

  private conditionsAt(row: number): Conditions {
    return meanConditions(
      this.request.forcing,
      this.trajectory.time[row],
      this.trajectory.time[row + 1],
    );
  }

  private recordFlows(row: number): void {
    const { web, sampler, limits, efficiency } = this.workshop;
    const { net, gross } = this;
    for (let s = 0; s < net.length; s++) net[s] = gross[s] = 0;
    for (let link = 0; link < efficiency.length; link++) {
      const { prey, predator } = web.links[link];
      const flow = sampler.polytope.valueWithinBounds(link);
      this.trajectory.flows[row * efficiency.length + link] = flow;
      net[prey] -= flow;
      net[predator] += efficiency[link] * flow;
      gross[prey] += flow;
      gross[predator] += flow;
    }
    this.log.recordFlows(row, sampler.polytope, limits.span);
  }

  private recordBiomass(row: number): void {
    const { web, sampler, limits } = this.workshop;
    const { lower, upper, value } = sampler.polytope;
    const { biomass, conditions, trajectory } = this;
    const count = biomass.length;
    for (let s = 0, net = web.links.length; s < count; s++, net++) {
      const scale =
        this.gross[s] + conditions.import[s] + conditions.export[s] + biomass[s] + 1e-250;
      if (!(Math.abs(this.net[s] - value[net]) <= ACCURACY * scale)) {
        throw new NoSolutionError(
          `At time ${trajectory.time[row]}, the flows of ${web.species[s].name} are too small beside its neighbours' to be drawn accurately. Give it a refuge.`,
        );
      }
      const next = limits.nextBiomass(s, value[net]);
      trajectory.biomass[(row + 1) * count + s] = next;
      const harvest = conditions.harvest[s];
      if (harvest > 0)
        trajectory.catches[row * count + s] = limits.catchRate(s, harvest, biomass[s], next);

      const near = CLOSE * limits.span[net];
      let flags = value[net + count] > (1 - CLOSE) * upper[net + count] ? SATIATION : 0;
      if (value[net] - lower[net] <= near) flags |= limitFlag(limits, s, 'lower');
      if (upper[net] - value[net] <= near) flags |= limitFlag(limits, s, 'upper');
      this.log.flags[row * count + s] = flags;
    }
  }

  /** The bound that demands the most flow. */
  private causeOf({ bounds }: Conflict): Cause {
    const { web, sampler, limits } = this.workshop;
    const count = web.species.length;
    let cause: Cause = { species: web.species[0].name, constraint: 'flow limits' };
    let largest = -Infinity;
    for (const bound of bounds) {
      const { variable, side } = bound;
      const position = variable - web.links.length;
      const demand = demandOf(sampler.polytope, bound);
      if (demand <= largest || position >= count) continue;
      largest = demand;
      if (position < 0) {
        cause = { species: web.species[web.links[variable].predator].name, constraint: 'minFlow' };
        continue;
      }
      cause = {
        species: web.species[position].name,
        constraint: limitName(limits, position, side),
      };
    }
    return cause;
  }
}

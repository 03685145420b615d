import {
  type FoodWeb,
  NoSolutionError,
  type RunRequest,
  type TrajectoryDraft,
} from '@foodweb/core';
import type { Mixing, Sampler } from '@foodweb/numerics/sampler';
import type { Conflict } from '@foodweb/numerics/simplex';
import { type StatedStep, demandOf, webAt } from '../infeasibility/constraints.ts';
import { BindingLog, CLOSE, SPECIES_FLAGS, biomassFlag } from '../run/bindings.ts';
import type { Cause } from '../run/dead-ends.ts';
import { mixingOf } from '../run/mixing-finding.ts';
import type { NullStepper } from '../run/null-simulator.ts';
import { StepConditions } from '../run/step-conditions.ts';
import { ndndConstraints } from './constraints.ts';
import type { StepLimits } from './step-limits.ts';
import { variableAt } from './variables.ts';

/** What the runs on one web share. */
export interface PreparedWeb {
  readonly web: FoodWeb;
  readonly sampler: Sampler;
  readonly limits: StepLimits;
  readonly efficiency: Float64Array;
}

/** Mass balance is checked at every step, to this share of what passes through a species. */
const ACCURACY = 1e-7;

/** The steps of one NDND run. */
export class NdndStepper implements NullStepper {
  readonly log: BindingLog;
  readonly sweeps: number;
  readonly conditions: StepConditions;
  private readonly prepared: PreparedWeb;
  private readonly request: RunRequest;
  private readonly trajectory: TrajectoryDraft;
  /** Each species' net gain and its flows in and out, added up again from the recorded flows. */
  private readonly net: Float64Array;
  private readonly gross: Float64Array;

  constructor(
    prepared: PreparedWeb,
    request: RunRequest,
    trajectory: TrajectoryDraft,
    sweeps: number,
  ) {
    const { web, limits } = prepared;
    this.prepared = prepared;
    this.request = request;
    this.trajectory = trajectory;
    this.sweeps = sweeps;
    this.log = new BindingLog(web, trajectory.time.length - 1, limits.minFlow, limits.maxFlow);
    this.conditions = new StepConditions(web, request.forcing, trajectory);
    this.net = new Float64Array(web.species.length);
    this.gross = new Float64Array(web.species.length);
  }

  advance(row: number): Cause | undefined {
    const conflict = this.settle(row);
    if (conflict !== undefined) return this.causeOf(conflict);
    this.prepared.sampler.walk(this.sweeps, this.request.random);
    this.recordFlows(row);
    this.recordBiomass(row);
    this.recordBindings(row);
    return undefined;
  }

  mixingAt(row: number): Mixing | undefined {
    return this.settle(row) === undefined ? mixingOf(this.prepared.sampler) : undefined;
  }

  lastStep(): StatedStep {
    const { web, limits } = this.prepared;
    const { biomass, now, before } = this.conditions;
    const importFall = before.import.map((last, s) => Math.max(0, last - now.import[s]));
    return {
      web: webAt(web, biomass, now),
      constraintsOf: ndndConstraints(this.request.step, importFall, limits.anchor),
    };
  }

  /** Sets the sampler to the polytope of the step from `row`. */
  private settle(row: number): Conflict | undefined {
    const { sampler, limits } = this.prepared;
    this.conditions.moveTo(row);
    limits.impose(this.conditions, this.request.step);
    return sampler.settle(limits.span);
  }

  private recordFlows(row: number): void {
    const { web, sampler, efficiency } = this.prepared;
    const { net, gross } = this;
    for (let s = 0; s < net.length; s++) {
      net[s] = 0;
      gross[s] = 0;
    }
    for (let link = 0; link < efficiency.length; link++) {
      const { prey, predator } = web.links[link];
      const flow = sampler.polytope.valueWithinBounds(link);
      this.trajectory.flows[row * efficiency.length + link] = flow;
      net[prey] -= flow;
      net[predator] += efficiency[link] * flow;
      gross[prey] += flow;
      gross[predator] += flow;
    }
  }

  private recordBiomass(row: number): void {
    const { web, limits } = this.prepared;
    const { biomass, now } = this.conditions;
    const { trajectory } = this;
    const count = biomass.length;
    for (let s = 0; s < count; s++) {
      const net = limits.polytope.value[limits.firstNet + s];
      const scale = this.gross[s] + now.import[s] + now.export[s] + biomass[s] + 1e-250;
      if (!(Math.abs(this.net[s] - net) <= ACCURACY * scale)) {
        throw new NoSolutionError(
          `At time ${trajectory.time[row]}, the flows of ${web.species[s].name} are too small beside its neighbours' to be drawn accurately. Give it a refuge.`,
        );
      }
      const next = limits.biomassStep.biomassAfter(s, net);
      trajectory.biomass[(row + 1) * count + s] = next;
      if (now.harvest[s] > 0)
        trajectory.catches[row * count + s] = limits.biomassStep.catchRate(s, biomass[s], next);
    }
  }

  private recordBindings(row: number): void {
    const { limits } = this.prepared;
    const { lower, upper, value } = limits.polytope;
    const range = limits.biomassStep.limits;
    const count = this.net.length;
    for (let s = 0; s < count; s++) {
      const net = limits.firstNet + s;
      const intake = limits.firstIntake + s;
      const pressure = limits.firstPressure + s;
      const near = CLOSE * limits.span[net];
      let flags = 0;
      if (value[net] - lower[net] <= near) flags |= biomassFlag(range, s, 'lower');
      if (upper[net] - value[net] <= near) flags |= biomassFlag(range, s, 'upper');
      if (value[intake] > (1 - CLOSE) * upper[intake]) flags |= SPECIES_FLAGS.satiation;
      if (limits.anchor !== undefined && value[pressure] > (1 - CLOSE) * upper[pressure])
        flags |= SPECIES_FLAGS.availability;
      this.log.flags[row * count + s] = flags;
    }
    this.log.recordFlows(row, limits.polytope, limits.span);
  }

  /** The bound that demands the most flow. */
  private causeOf({ bounds }: Conflict): Cause {
    const { web, limits } = this.prepared;
    let cause: Cause = { species: web.species[0].name, constraint: 'flow limits' };
    let largest = -Infinity;
    for (const bound of bounds) {
      const variable = variableAt(web, bound.variable);
      const demand = demandOf(limits.polytope, bound);
      if (demand <= largest) continue;
      if (variable.kind === 'flow') {
        largest = demand;
        const { predator } = web.links[variable.link];
        cause = { species: web.species[predator].name, constraint: 'minFlow' };
      } else if (variable.kind === 'net') {
        largest = demand;
        const constraint = limits.biomassStep.limits.limitOn(variable.species, bound.side);
        cause = { species: web.species[variable.species].name, constraint };
      }
    }
    return cause;
  }
}

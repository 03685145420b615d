import {
  type FoodWeb,
  NoSolutionError,
  type RunRequest,
  type TrajectoryDraft,
  flowTotals,
  formatNumber,
  withTraits,
} from '@foodweb/core';
import { type Mixing, Sampler } from '@foodweb/numerics/sampler';
import { type Conflict, Polytope } from '@foodweb/numerics/simplex';
import { BindingLog, CLOSE, SPECIES_FLAGS, biomassFlag } from '../run/bindings.ts';
import type { Cause } from '../run/dead-ends.ts';
import { type StatedStep, webAt } from '../infeasibility/constraints.ts';
import type { NullStepper } from '../run/null-simulator.ts';
import { mixingOf } from '../run/mixing-finding.ts';
import { type Rates, StepConditions } from '../run/step-conditions.ts';
import { BiomassBox } from './biomass-box.ts';
import { mmmConstraints } from './constraints.ts';
import type { Cut, SteadyFlows } from './steady-flows.ts';

const MOST_PROPOSALS = 1000;
/** Old proofs are forgotten beyond this many for each species. They are found again if needed. */
const PROOFS_PER_SPECIES = 4;

/**
 * The steps of one mmm run, by adaptive rejection. A biomass is proposed uniformly from the box, less
 * what earlier proofs cut off. If it has no steady flows, the proof of that becomes another cut.
 * Cuts never remove a valid state, so an accepted proposal is uniform among the valid ones.
 */
export class MmmStepper implements NullStepper {
  readonly log: BindingLog;
  readonly sweeps: number;
  readonly conditions: StepConditions;
  /** The sampler of the last proposal. */
  private sampler: Sampler | undefined;
  private readonly web: FoodWeb;
  private readonly steady: SteadyFlows;
  private readonly request: RunRequest;
  private readonly trajectory: TrajectoryDraft;
  private readonly vertices: number;
  private readonly box: BiomassBox;
  private proofs: Conflict[] = [];

  constructor(
    web: FoodWeb,
    steady: SteadyFlows,
    request: RunRequest,
    trajectory: TrajectoryDraft,
    effort: { sweeps: number; vertices: number },
  ) {
    this.web = web;
    this.steady = steady;
    this.request = request;
    this.trajectory = trajectory;
    this.sweeps = effort.sweeps;
    this.vertices = effort.vertices;
    this.box = new BiomassBox(web, request.step);
    this.log = new BindingLog(web, trajectory.time.length - 1, steady.minFlow, steady.maxFlow);
    this.conditions = new StepConditions(web, request.forcing, trajectory);
    steady.reset();
  }

  advance(row: number): Cause | undefined {
    const { web, box, steady } = this;
    this.conditions.moveTo(row);
    const { biomass: start, now: rates } = this.conditions;
    box.around(start, box.forcedShift(this.conditions));
    steady.startFrom(start);
    this.proofs = this.proofs.slice(-PROOFS_PER_SPECIES * web.species.length);
    const cuts = this.proofs
      .map((proof) => steady.cutOf(proof, rates))
      .filter((cut) => this.rangeOf(cut)[0] < cut.least);

    for (let proposals = 0; proposals < MOST_PROPOSALS; proposals++) {
      const polytope = new Polytope(
        web.species.length,
        cuts.map((cut) => cut.sum),
      );
      polytope.lower.set([...box.least, ...cuts.map((cut) => cut.least)]);
      polytope.upper.set(box.most);
      const reach = [...box.most, ...cuts.map((cut) => this.rangeOf(cut)[1])];
      this.sampler = new Sampler(polytope);
      const conflict = this.sampler.settle(
        polytope.lower.map((least, v) => Math.max(0, reach[v] - least)),
      );
      if (conflict !== undefined) return this.causeOf(conflict);
      this.sampler.walk(this.sweeps, this.request.random);
      polytope.recompute();

      const proposal = box.least.map((_, s) => polytope.valueWithinBounds(s));
      const proof = steady.test(proposal, rates);
      if (proof === undefined) {
        this.record(row, proposal, rates);
        return undefined;
      }
      const cut = steady.cutOf(proof, rates);
      // A cut that does not exclude the proposal is only rounding, and would slow every later try.
      if (
        cut.sum.reduce((sum, { variable, weight }) => sum + weight * proposal[variable], 0) >=
        cut.least - 1e-13 * Math.abs(cut.least)
      )
        continue;
      this.proofs.push(proof);
      cuts.push(cut);
    }
    throw new NoSolutionError(
      `At time ${this.trajectory.time[row]}, none of ${MOST_PROPOSALS} proposed states had steady flows. Use ndnd, or a web with fewer groups.`,
    );
  }

  mixingAt(row: number): Mixing | undefined {
    return this.advance(row) === undefined ? this.sampler && mixingOf(this.sampler) : undefined;
  }

  lastStep(): StatedStep {
    const { biomass, now } = this.conditions;
    const { step } = this.request;
    const shortStepNote =
      step < 1
        ? [
            `A steady state must be reached within one step of ${formatNumber(step)} years. A longer step leaves more room.`,
          ]
        : [];
    return {
      web: withTraits(webAt(this.web, biomass, now), { assumptions: shortStepNote }),
      constraintsOf: mmmConstraints(step, this.box.forcedShift(this.conditions)),
    };
  }

  /** The least and greatest that a cut's sum can be in the box, or a little wider. */
  private rangeOf({ sum }: Cut): [number, number] {
    const { least, most } = this.box;
    const total = (ifPositive: Float64Array, ifNegative: Float64Array): number =>
      sum.reduce(
        (so, { variable, weight }) =>
          so + weight * (weight > 0 ? ifPositive : ifNegative)[variable],
        0,
      );
    return [total(least, most), total(most, least)];
  }

  private record(row: number, biomass: Float64Array, rates: Rates): void {
    const { web, box, steady, trajectory } = this;
    const count = biomass.length;
    const flows = steady.meanOfVertices(this.vertices, this.request.random);
    trajectory.biomass.set(biomass, (row + 1) * count);
    trajectory.flows.set(flows, row * flows.length);
    this.log.recordFlows(
      row,
      { lower: steady.minFlow, upper: steady.maxFlow, value: flows },
      steady.span,
    );
    const { intake } = flowTotals(web, flows);
    biomass.forEach((amount, s) => {
      trajectory.catches[row * count + s] = rates.harvest[s] * amount;
      const near = CLOSE * (box.most[s] - box.least[s]);
      const appetite = steady.polytope.upper[flows.length + count + s];
      let flags = 0;
      if (amount - box.least[s] <= near) flags |= biomassFlag(box, s, 'lower');
      if (box.most[s] - amount <= near) flags |= biomassFlag(box, s, 'upper');
      if (intake[s] > (1 - CLOSE) * appetite) flags |= SPECIES_FLAGS.satiation;
      this.log.flags[row * count + s] = flags;
    });
  }

  /** The side of the box that weighs most in the conflict. */
  private causeOf({ bounds }: Conflict): Cause {
    const { box, web } = this;
    const size = ({ variable, side, weight }: Conflict['bounds'][number]): number =>
      weight * (side === 'lower' ? box.least : box.most)[variable];
    const sides = bounds.filter(({ variable }) => variable < web.species.length);
    const chief = sides.toSorted((a, b) => size(b) - size(a)).at(0);
    if (chief === undefined) return { species: web.species[0].name, constraint: 'mass balance' };
    return {
      species: web.species[chief.variable].name,
      constraint: box.limitOn(chief.variable, chief.side),
    };
  }
}

import {
  type BrokenLimit,
  type FoodWeb,
  type RunRequest,
  type Trajectory,
  flowTotals,
  linkName,
  linkTrait,
  rowOf,
} from '@foodweb/core';
import type { Anchor } from '../anchored/anchor.ts';
import type { BiomassLimits } from '../run/biomass-limits.ts';
import { StepConditions, type StepStart } from '../run/step-conditions.ts';
import { greatestIntake, satiationOf } from '../satiation.ts';
import { BreachTally, exceeds } from './tally.ts';
import { WorkingBiomass } from './working-biomass.ts';

/** The limits in which the null models differ. */
export interface NullLimits {
  biomassLimits(start: StepStart): BiomassLimits;
  readonly anchor?: Anchor;
}

/** The limits of a null model that a run of any model breaks. */
export function brokenLimits(
  web: FoodWeb,
  request: RunRequest,
  trajectory: Trajectory,
  limits: NullLimits,
): BrokenLimit[] {
  const { time, biomass, flows } = trajectory;
  const count = web.species.length;
  const conditions = new StepConditions(web, request.forcing, trajectory);
  const workingBiomass = new WorkingBiomass(web, request.step);
  const checks = new LimitChecks(web);
  for (let row = 0; row + 1 < time.length; row++) {
    conditions.moveTo(row);
    checks.time = time[row];
    const after = rowOf(biomass, count, row + 1);
    checks.biomass(conditions.biomass, after, limits.biomassLimits(conditions));
    if (flows === undefined) continue;
    const stepFlows = rowOf(flows, web.links.length, row);
    const totals = flowTotals(web, stepFlows);
    const working = workingBiomass.during(conditions, after, totals);
    checks.satiation(totals.intake, working);
    checks.flowLimits(stepFlows);
    if (limits.anchor !== undefined) checks.availability(stepFlows, working, limits.anchor);
  }
  return checks.tally.summary(time.length - 1);
}

/** Sets one step after another against each kind of limit. */
class LimitChecks {
  readonly tally: BreachTally = new BreachTally();
  /** The start of the step that is being checked. */
  time: number = 0;
  private readonly web: FoodWeb;
  private readonly satiationRates: Float64Array;
  private readonly minFlow: Float64Array;
  private readonly maxFlow: Float64Array;

  constructor(web: FoodWeb) {
    this.web = web;
    this.satiationRates = satiationOf(web);
    this.minFlow = linkTrait(web, 'minFlow');
    this.maxFlow = linkTrait(web, 'maxFlow');
  }

  biomass(before: Float64Array, after: Float64Array, limits: BiomassLimits): void {
    const { refuge, ceiling, leastByInertia, mostByInertia } = limits;
    const growth = 'growth factor in a step';
    after.forEach((biomass, s) => {
      if (exceeds(refuge[s], biomass)) this.add(s, 'refuge', 'biomass', biomass, refuge[s]);
      if (exceeds(biomass, ceiling[s])) this.add(s, 'ceiling', 'biomass', biomass, ceiling[s]);
      if (exceeds(leastByInertia[s], biomass))
        this.addPer(
          before[s],
          s,
          'inertia (fall)',
          [growth, 'biomass'],
          biomass,
          leastByInertia[s],
        );
      if (exceeds(biomass, mostByInertia[s]))
        this.addPer(
          before[s],
          s,
          'inertia (rise)',
          [growth, 'biomass after a step from 0'],
          biomass,
          mostByInertia[s],
        );
    });
  }

  satiation(intake: Float64Array, biomass: Float64Array): void {
    intake.forEach((eaten, s) => {
      const most = greatestIntake(this.satiationRates[s], biomass[s]);
      if (exceeds(eaten, most))
        this.addPer(
          biomass[s],
          s,
          'satiation',
          ['intake per biomass', 'intake with no biomass'],
          eaten,
          most,
        );
    });
  }

  flowLimits(flows: Float64Array): void {
    const { web, minFlow, maxFlow } = this;
    flows.forEach((flow, link) => {
      const { predator } = web.links[link];
      if (exceeds(minFlow[link], flow))
        this.add(predator, `minFlow (${linkName(web, link)})`, 'flow', flow, minFlow[link]);
      if (exceeds(flow, maxFlow[link]))
        this.add(predator, `maxFlow (${linkName(web, link)})`, 'flow', flow, maxFlow[link]);
    });
  }

  availability(flows: Float64Array, biomass: Float64Array, anchor: Anchor): void {
    const { web } = this;
    anchor.pressureSums.forEach((sum, prey) => {
      const pressure = sum.reduce(
        (total, { variable, weight }) => total + weight * flows[variable],
        0,
      );
      const most = anchor.greatestPressure(prey, biomass[prey]);
      if (exceeds(pressure, most))
        this.add(
          prey,
          'availability',
          'mean of its flows to predators over their reference',
          pressure / sum.length,
          most / sum.length,
        );
    });
    flows.forEach((flow, link) => {
      if (flow > 0 && anchor.flows[link] === 0)
        this.add(web.links[link].prey, `availability (${linkName(web, link)})`, 'flow', flow, 0);
    });
  }

  private add(
    species: number,
    limit: string,
    quantity: string,
    value: number,
    allowed: number,
    factor?: number,
  ): void {
    const { name } = this.web.species[species];
    this.tally.add({ species: name, limit, quantity, value, allowed, time: this.time }, factor);
  }

  /** Gives the numbers per biomass. With no biomass they stand as they are, and rank below any others. */
  private addPer(
    biomass: number,
    species: number,
    limit: string,
    [perBiomass, withoutBiomass]: readonly [string, string],
    value: number,
    allowed: number,
  ): void {
    if (Number.isFinite(value / biomass))
      this.add(species, limit, perBiomass, value / biomass, allowed / biomass);
    else this.add(species, limit, withoutBiomass, value, allowed, 1);
  }
}

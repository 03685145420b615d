import {
  type Conditions,
  type FoodWeb,
  type ForcedTrait,
  type Forcing,
  type SimulationEvent,
  type Trajectory,
  cappedCatchEvents,
  harvestRates,
  meanConditions,
  statedConditions,
} from '@foodweb/core';

/** Each species' import, export and harvest during one step. A forced catch has become a harvest. */
export type Rates = Pick<Conditions, ForcedTrait>;

/** What the limits of a step depend on. */
export interface StepStart {
  readonly biomass: Float64Array;
  readonly now: Rates;
  /** The rates of the step before. Before the first step, the web's own rates held. */
  readonly before: Rates;
}

/** The start of one step of a run after another. It holds copies, since a forcing may reuse its arrays. */
export class StepConditions implements StepStart {
  readonly biomass: Float64Array;
  now: Rates;
  before: Rates;
  private row: number = NaN;
  private readonly web: FoodWeb;
  private readonly stated: Rates;
  private readonly forcing: Forcing;
  private readonly trajectory: Trajectory;
  /** By step. A step that is drawn again overwrites its own. */
  private readonly capped: SimulationEvent[][] = [];

  constructor(web: FoodWeb, forcing: Forcing, trajectory: Trajectory) {
    const count = web.species.length;
    this.web = web;
    this.forcing = forcing;
    this.trajectory = trajectory;
    this.stated = statedConditions(web);
    this.biomass = new Float64Array(count);
    this.now = blankRates(count);
    this.before = blankRates(count);
  }

  /** Takes up the step from `row`. The trajectory must hold the biomass up to that row. */
  moveTo(row: number): void {
    if (row === 0) copyRates(this.stated, this.now);
    else if (row !== this.row + 1) this.read(row - 1);
    const spare = this.before;
    this.before = this.now;
    this.now = spare;
    this.read(row);
    this.row = row;
  }

  /** The forced catches that the greatest harvest rate held back. */
  cappedCatches(): SimulationEvent[] {
    return this.capped.flat();
  }

  private read(row: number): void {
    const { biomass, now } = this;
    const { time, biomass: table } = this.trajectory;
    for (let s = 0; s < biomass.length; s++) biomass[s] = table[row * biomass.length + s];
    const conditions = meanConditions(this.forcing, time[row], time[row + 1]);
    copyRates(conditions, now);
    if (conditions.catch === undefined) return;
    now.harvest.set(harvestRates(conditions, biomass));
    this.capped[row] = cappedCatchEvents(this.web, conditions, biomass, time[row]);
  }
}

function blankRates(count: number): Rates {
  return {
    import: new Float64Array(count),
    export: new Float64Array(count),
    harvest: new Float64Array(count),
  };
}

function copyRates(from: Rates, to: Rates): void {
  for (let s = 0; s < to.import.length; s++) {
    to.import[s] = from.import[s];
    to.export[s] = from.export[s];
    to.harvest[s] = from.harvest[s];
  }
}

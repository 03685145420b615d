import type { Step } from '@foodweb/numerics/ode';
import { NoSolutionError } from '../errors.ts';
import type { Stationary } from '../model/model.ts';
import type { Community } from './community.ts';

// The stopping rule of Hudson & Reuman (2013), as the gruyere package applies it.
const WINDOW = 100;
const FLAT = 0.01;
const BURN_IN = 1000;
const MEANS_KEPT = 10;
const LONGEST = 100_000;

/** The least, greatest and summed biomass over some samples. */
class Tally {
  count: number = 0;
  readonly sum: Float64Array;
  private readonly least: Float64Array;
  private readonly most: Float64Array;

  constructor(size: number) {
    this.sum = new Float64Array(size);
    this.least = new Float64Array(size).fill(Infinity);
    this.most = new Float64Array(size);
  }

  add(biomass: Float64Array): this {
    this.count++;
    for (let s = 0; s < biomass.length; s++) {
      this.sum[s] += biomass[s];
      if (biomass[s] < this.least[s]) this.least[s] = biomass[s];
      if (biomass[s] > this.most[s]) this.most[s] = biomass[s];
    }
    return this;
  }

  isFlat(alive: Uint8Array): boolean {
    return this.most.every((most, s) => alive[s] === 0 || most - this.least[s] <= FLAT * most);
  }

  mean(alive: Uint8Array): Float64Array {
    return this.sum.map((sum, s) => (alive[s] * sum) / this.count);
  }
}

/**
 * Runs in windows of 100 time units, sampled at each unit. It stops when a window is flat, or when
 * the running mean of an oscillation has settled. An extinction starts a new window.
 */
export function settle(community: Community): Stationary {
  const { alive } = community.equations;
  const sinceBurnIn = new Tally(alive.length);
  let means: Float64Array[] = [];
  let result: Stationary | undefined;

  while (result === undefined) {
    if (community.time >= LONGEST)
      throw new NoSolutionError(`Biomass had not settled by time ${LONGEST}.`);
    let start = community.time;
    let window = new Tally(alive.length);
    const take = (time: number, sample: Float64Array): void => {
      window.add(sample);
      if (start >= BURN_IN) sinceBurnIn.add(sample);
      if (window.count <= WINDOW) return;
      if (start >= BURN_IN) means = [...means.slice(1 - MEANS_KEPT), sinceBurnIn.mean(alive)];
      if (window.isFlat(alive)) {
        result = { biomass: window.mean(alive), time, rule: 'a flat window' };
      } else if (
        means.length === MEANS_KEPT &&
        means.reduce((all, mean) => all.add(mean), new Tally(alive.length)).isFlat(alive)
      ) {
        result = {
          biomass: sinceBurnIn.mean(alive),
          time,
          rule: 'the mean of an oscillation',
          oscillates: true,
        };
      }
      start = time;
      window = new Tally(alive.length);
    };
    community.advance(LONGEST, (step: Step, until: number) => {
      for (
        let time = start + window.count;
        time <= until && result === undefined;
        time = start + window.count
      ) {
        take(time, community.biomassAt(step, time));
      }
      return result === undefined;
    });
  }
  return { ...result, flows: community.equations.flows(result.biomass) };
}

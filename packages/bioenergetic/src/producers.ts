import { logisticGrowth } from './yodzis-innes/logistic-growth.ts';

/** The producers' terms in the derivative and the Jacobian, with a capacity each or one for all. */
export class Producers {
  private readonly producers: Int32Array;
  private readonly rate: Float64Array;
  /** a / K. */
  private readonly crowding: number;
  private readonly shared: boolean;

  constructor(rate: Float64Array, crowding: number, capacity: 'shared' | 'separate') {
    this.producers = Int32Array.from(rate.keys()).filter((species) => rate[species] > 0);
    this.rate = rate;
    this.crowding = crowding;
    this.shared = capacity === 'shared';
  }

  /** Adds growth to `change`. The environment multiplies each rate by its `factor`. */
  addChange(biomass: Float64Array, factor: Float64Array, change: Float64Array): void {
    const { producers, rate, crowding, shared } = this;
    const total = this.total(biomass);
    for (let k = 0; k < producers.length; k++) {
      const s = producers[k];
      const competitors = shared ? total : biomass[s];
      change[s] += logisticGrowth(factor[s] * rate[s], biomass[s], crowding, competitors);
    }
  }

  addJacobian(biomass: Float64Array, factor: Float64Array, jacobian: Float64Array): void {
    const total = this.total(biomass);
    for (const s of this.producers) {
      const row = s * biomass.length;
      const rate = factor[s] * this.rate[s];
      jacobian[row + s] += rate * (1 - this.crowding * (this.shared ? total : biomass[s]));
      for (const rival of this.shared ? this.producers : [s])
        jacobian[row + rival] -= rate * biomass[s] * this.crowding;
    }
  }

  private total(biomass: Float64Array): number {
    let total = 0;
    for (let k = 0; k < this.producers.length; k++) total += biomass[this.producers[k]];
    return total;
  }
}

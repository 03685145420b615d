import { InputError } from '@foodweb/core';
import { didYouMean } from '@foodweb/core/internal/validation';
import type { Sum } from '@foodweb/numerics/simplex';
import type { ChainDraws, Reconstruction, Spread } from './result.ts';

/** The draws of all chains, one chain after another. */
export class Draws {
  readonly count: number;
  readonly chainLengths: readonly number[];
  private readonly chains: readonly ChainDraws[];

  constructor(chains: readonly ChainDraws[]) {
    this.chains = chains;
    this.chainLengths = chains.map(({ draws }) => draws);
    this.count = this.chainLengths.reduce((sum, draws) => sum + draws, 0);
  }

  of(variable: number): Float64Array {
    return this.sumOf([{ variable, weight: 1 }]);
  }

  /** In the first draw. */
  first(variable: number): number {
    const [{ draws, values }] = this.chains;
    return values[variable * draws];
  }

  sumOf(terms: Sum): Float64Array {
    const sums = new Float64Array(this.count);
    for (const { variable, weight } of terms) {
      let next = 0;
      for (const { draws, values } of this.chains) {
        const first = variable * draws;
        for (let draw = 0; draw < draws; draw++) sums[next++] += weight * values[first + draw];
      }
    }
    return sums;
  }
}

/** Every drawn history of one biomass or flux: a list of draws, each with a value for every year. */
export function historiesOf(result: Reconstruction, name: string): number[][] {
  const estimates = [...result.biomass, ...result.flows];
  const quantity = estimates.findIndex((one) => one.name === name || one.id === name);
  if (quantity < 0) {
    const names = estimates.map((one) => one.name);
    throw new InputError(`There is no biomass or flux "${name}".${didYouMean(name, names)}`);
  }
  const draws = new Draws(result.chains);
  const byYear = result.years.map((_, t) => draws.of(quantity * result.years.length + t));
  return Array.from({ length: draws.count }, (_, draw) => byYear.map((values) => values[draw]));
}

/** A value that never moves has an sd of exactly 0. */
export function momentsOf(values: Float64Array): { mean: number; sd: number } {
  let sum = 0;
  let squares = 0;
  for (let k = 0; k < values.length; k++) {
    const offset = values[k] - values[0];
    sum += offset;
    squares += offset * offset;
  }
  const variance = Math.max(0, squares - (sum * sum) / values.length) / (values.length - 1);
  return { mean: values[0] + sum / values.length, sd: Math.sqrt(variance) };
}

/** By R's type 7. */
export function spreadOf(values: Float64Array): Spread {
  const work = values.slice();
  const point = (share: number): number => {
    const position = share * (work.length - 1);
    const rank = Math.floor(position);
    const below = select(work, rank);
    let above = position > rank ? Infinity : below;
    for (let k = rank + 1; k < work.length; k++) if (work[k] < above) above = work[k];
    return below + (position - rank) * (above - below);
  };
  return { lower: point(0.025), median: point(0.5), upper: point(0.975) };
}

/** Hoare's selection, which is several times faster than sorting. Leaves no smaller value after `rank`. */
function select(values: Float64Array, rank: number): number {
  let first = 0;
  let last = values.length - 1;
  while (first < last) {
    const pivot = values[rank];
    let low = first;
    let high = last;
    while (low <= high) {
      while (values[low] < pivot) low++;
      while (values[high] > pivot) high--;
      if (low > high) break;
      const swapped = values[low];
      values[low++] = values[high];
      values[high--] = swapped;
    }
    if (high < rank) first = low;
    if (low > rank) last = high;
  }
  return values[rank];
}

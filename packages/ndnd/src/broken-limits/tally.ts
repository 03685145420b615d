import type { BrokenLimit } from '@foodweb/core';

/** A limit counts as broken only by more than this share, which is above a solver's error. */
const TOLERANCE = 1e-6;

export type Breach = Omit<BrokenLimit, 'share'>;

export function exceeds(value: number, most: number): boolean {
  return value > most * (1 + TOLERANCE);
}

interface Entry {
  worst: Breach;
  factor: number;
  steps: number;
}

/** For each limit of each species: how many steps broke it, and the worst of them. */
export class BreachTally {
  private readonly entries: Map<string, Entry> = new Map();

  /** The worst breach is the one with the largest `factor`. */
  add(breach: Breach, factor: number = factorOf(breach)): void {
    const key = JSON.stringify([breach.species, breach.limit]);
    const entry = this.entries.get(key) ?? { worst: breach, factor, steps: 0 };
    entry.steps++;
    if (factor > entry.factor) {
      entry.worst = breach;
      entry.factor = factor;
    }
    this.entries.set(key, entry);
  }

  summary(stepsInRun: number): BrokenLimit[] {
    return [...this.entries.values()].map(({ worst, steps }) => ({
      ...worst,
      share: steps / stepsInRun,
    }));
  }
}

function factorOf({ value, allowed }: Breach): number {
  return Math.max(value / allowed, allowed / value);
}

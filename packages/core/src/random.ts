import seedrandom from 'seedrandom';

/** A stream of numbers, uniform on [0, 1). */
export type Random = () => number;

/**
 * The stream for one purpose in one run. It depends on nothing else, so results do not depend on
 * how the runs are shared among workers.
 */
export function randomStream(seed: number, purpose: string, run: number = 0): Random {
  // Of seedrandom's fast generators, tychei is the one that does not correlate across seeds.
  return seedrandom.tychei(`${seed}/${purpose}/${run}/foodweb`);
}

/** A standard normal deviate, by the Box–Muller transform. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** A copy in random order. */
export function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}

import { InputError, listOf } from '@foodweb/core';
import type { SolvedGroup } from './model.ts';

/** Without fates, this share of a pool's inflow is taken to be eaten. */
export const ASSUMED_DETRITUS_EE = 0.9;
const MOST_ROUNDS = 2000;
const SETTLED = 1e-13;

/** EwE lets a pool be eaten though nothing enters it. Such a pool gets a constant inflow. */
export function withUnfedPoolsFed(
  groups: readonly SolvedGroup[],
  used: readonly number[],
): SolvedGroup[] {
  const inflows = detritusInflows(groups, used);
  return groups.map((group, g) =>
    group.kind === 'detritus' && inflows[g] === 0
      ? { ...group, detritusInput: used[g] / ASSUMED_DETRITUS_EE }
      : group,
  );
}

/** The yearly inflow to each pool, by position among the groups. `used` is what is eaten or caught of each. */
export function detritusInflows(groups: readonly SolvedGroup[], used: readonly number[]): number[] {
  if (groups.every(({ fate }) => fate === undefined))
    return used.map((amount) => amount / ASSUMED_DETRITUS_EE);
  const direct = groups.map(({ detritusInput }) => detritusInput);
  for (const { discards, discardFate } of groups)
    for (const [pool, share] of discardFate) direct[pool] += discards * share;
  for (const {
    kind,
    fate = [],
    biomass,
    production,
    efficiency,
    consumption,
    unassimilated,
  } of groups) {
    if (kind === 'detritus') continue;
    const dead = biomass * (production * (1 - efficiency) + consumption * unassimilated);
    for (const [pool, share] of fate) direct[pool] += dead * share;
  }

  // A pool passes on what is left of its inflow, and that may feed a third.
  const pools = [...groups.keys()].filter((g) => groups[g].kind === 'detritus');
  const transfers = pools.flatMap((from) =>
    [...(groups[from].fate ?? [])]
      .filter(([to, share]) => to !== from && share > 0)
      .map(([to, share]) => ({ from, to, share })),
  );
  let inflows = direct;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const [last, next] = [inflows, [...direct]];
    for (const { from, to, share } of transfers)
      next[to] += share * Math.max(0, last[from] - used[from] - groups[from].accumulation);
    if (pools.every((pool) => Math.abs(next[pool] - last[pool]) <= SETTLED * Math.abs(next[pool])))
      return next;
    inflows = next;
  }
  const names = [...new Set(transfers.map(({ from }) => groups[from].name))];
  throw new InputError(
    `Detritus circles without end among ${listOf(names)}. Let one of their fates add up to less than 1.`,
  );
}

import { InputError } from '@foodweb/core';

export const MOST_SHARDS = 10_000;

/** Shard k of n holds tasks k − 1, k − 1 + n, and so on. */
export interface Share {
  readonly shard: number;
  readonly of: number;
}

export const WHOLE_JOB: Share = { shard: 1, of: 1 };

export function tasksIn({ shard, of }: Share, size: number): number[] {
  const count = Math.max(0, Math.ceil((size - shard + 1) / of));
  return Array.from({ length: count }, (_, k) => shard - 1 + of * k);
}

export function readShare(text: string): Share {
  const [shard, of] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (shard >= 1 && shard <= of && of <= MOST_SHARDS) return { shard, of };
  throw new InputError(
    `--shard must be k/n, with k from 1 to n and n at most ${MOST_SHARDS}, as in 2/8, not "${text}".`,
  );
}

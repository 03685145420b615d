import { listOf } from '@foodweb/core';
import { flagsOf } from '../commands/catalogue.ts';
import type { Flags } from '../input/flags.ts';

const SIZE_FLAGS = [
  '--runs',
  '--baseline-runs',
  '--trials',
  '--draws',
  '--screen',
  '--starts',
  '--evaluations',
  '--points',
  '--years',
];

/** How to shorten a job, save it and share it out, less what the user does already. */
export function longJobAdvice(kind: string, tasks: number, flags: Flags): string {
  const own = flagsOf(kind);
  const sizes = SIZE_FLAGS.filter((flag) => own.includes(flag));
  const ways = ['You can:'];
  if (sizes.length > 0)
    ways.push(`  - shorten it, with lower values of ${listOf(sizes, Infinity)}`);
  // One task can be neither saved half done nor divided.
  if (tasks === 1) return ways.join('\n');
  if (!flags.has('checkpoint'))
    ways.push('  - save it as it goes, with --checkpoint DIR, so that it can resume after a stop');
  ways.push(
    flags.has('shard')
      ? '  - share it out among more shards'
      : '  - share it out among machines, with --shard k/n and merge, or with --slurm n',
  );
  return ways.join('\n');
}

import { listOf } from '@foodweb/core';
import { warn } from '../output/terminal.ts';
import type { Shard } from './shard-file.ts';

const UNKNOWN = 'unknown';
const SEPARATOR = ', ';

/** The versions of Node that have a hand in a result: this one, and those of its shards. It warns of a mix. */
export function nodeVersions(shards: readonly Shard[]): string {
  const made = shards.flatMap(({ spec }) => versionsOf(spec));
  const versions = [...new Set([...made, process.versions.node])];
  const known = versions.filter((version) => version !== UNKNOWN).toSorted();
  if (known.length > 1) {
    const uses = known.map((version) => {
      const example = shards.find(({ spec }) => versionsOf(spec).includes(version))?.path;
      return `${version} (${example ?? 'here'})`;
    });
    warn(
      `This result mixes versions of Node: ${listOf(uses)}. Their last digits can differ, so one version alone may not reproduce it.`,
    );
  }
  return versions.toSorted().join(SEPARATOR);
}

/** A shard that resumed from a checkpoint may have several. */
function versionsOf({ node = UNKNOWN }: Shard['spec']): string[] {
  return node.split(SEPARATOR);
}

import { execFileSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { workspace } from './foodweb.ts';
import { PROBE, probe } from './probe.ts';

// .ci/nodes.sh installs them.
const NODES = process.env.FOODWEB_TEST_NODES?.split(delimiter) ?? [];

describe.skipIf(NODES.length === 0)('on other versions of Node, the command', () => {
  it.each(NODES)('compares a plugin with the null, and warns of nothing: %s', (node) => {
    const { run, read, write } = workspace({ node });
    write('probe.mjs', probe({}));
    const { status, stderr } = run(
      `compare benguela --null anchored --runs 19 --baseline-runs 2 --years 20 --model neats --model bioenergetic ${PROBE} --checkpoint saved`,
    );
    expect(stderr).not.toMatch(/\(node:\d+\)|No progress/);
    expect(status).toBe(0);
    expect(read('foodweb-report.html')).toContain('<svg');
  });

  it.each(NODES)('merges the shards of this one, and records both: %s', (node) => {
    const version = execFileSync(node, ['-p', 'process.versions.node'], {
      encoding: 'utf8',
    }).trim();
    const { run, folder } = workspace();
    run('keystone chile --shard 1/1 --out 1.shard --workers 1');
    const merged = workspace({ node }).json('merge', join(folder, '1.shard'));
    expect(new Set(merged.node.split(', '))).toEqual(new Set([version, process.versions.node]));
    expect(merged.ranking).toHaveLength(merged.species.length);
  });
});

import { createHash } from 'node:crypto';
import { expect } from 'vitest';
import { workspace } from './foodweb.ts';

/** Three shards, merged in any order, must print and write what one process does. */
export function expectShardsToMerge(command) {
  const { run, read } = workspace();
  const whole = [
    run(`${command} --out x.html`),
    read('x.html'),
    run(`${command} --json --out x.json`),
  ];
  for (const k of [1, 2, 3]) run(`${command} --shard ${k}/3 --out ${k}.shard --workers 1`);
  expect([
    run('merge 3.shard 1.shard 2.shard --out x.html'),
    read('x.html'),
    run('merge 1.shard 2.shard 3.shard --json --out x.json'),
  ]).toEqual(whole);
  expect(whole[0].status).toBe(0);
}

/** A shard's text with a change in its header, and the checksum to match. */
export function withHeader(text, old, changed) {
  const lines = text.replace(old, changed).trim().split('\n').slice(0, -1);
  return [...lines, createHash('sha256').update(lines.join('')).digest('hex')].join('\n');
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT, workspace } from '../packages/cli/test/foodweb.ts';

// A release wrote these files, and every later one must open them. Never write them again.
const STORED = join(ROOT, 'test/stored');

/** Each shard, or folder of shards, has the table that it gave beside it. */
const SHARDS = {
  'format-1': [
    'run.shard',
    'compare.shard',
    'power.shard',
    'sweep.shard',
    'keystone.shard',
    'fit.shard',
  ],
  '0.2.0': [
    'compare.shard',
    'hindcast.shard',
    'fit-series.shard',
    'reconstruct.shard',
    'checkpoint',
  ],
};

describe.each(Object.keys(SHARDS))('what was stored in %s', (folder) => {
  const stored = (name) => join(STORED, folder, name);
  const text = (name) => readFileSync(stored(name), 'utf8');

  it.each(['web.json', 'web.csv', 'community'])('opens whole from %s', (name) => {
    const { format: _, ...web } = JSON.parse(text('web.json'));
    expect(workspace().json('convert', stored(name))).toMatchObject(web);
  });

  it.each(SHARDS[folder])('merges from %s', (name) => {
    const { run, read } = workspace();
    expect(run('merge --out x.csv', stored(name)).status).toBe(0);
    expect(read('x.csv')).toBe(text(`${name.replace('.shard', '')}.csv`));
  });
});

it('opens the whole model of a workbook that 0.2.0 saved', () => {
  const { json } = workspace();
  const saved = json('merge', join(STORED, '0.2.0/reconstruct.shard')).settings.model;
  const opened = json('reconstruct --draws 20', join(STORED, '0.2.0/reconstruct.xlsx'));
  expect(opened.settings.model).toMatchObject(saved);
});

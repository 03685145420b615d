import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT, workspace } from '../packages/cli/test/foodweb.ts';

// A release wrote these files, and every later one must open them. Never write them again.
describe.each(['format-1'])('what was stored in %s', (format) => {
  const stored = (name) => join(ROOT, 'test/stored', format, name);
  const text = (name) => readFileSync(stored(name), 'utf8');

  it.each(['web.json', 'web.csv', 'community'])('opens whole from %s', (name) => {
    const { format: _, ...web } = JSON.parse(text('web.json'));
    expect(workspace().json('convert', stored(name))).toMatchObject(web);
  });

  it.each(['run', 'compare', 'power', 'sweep', 'keystone', 'fit'])(
    'merges from a shard of %s',
    (kind) => {
      const { run, read } = workspace();
      expect(run('merge --out x.csv', stored(`${kind}.shard`)).status).toBe(0);
      expect(read('x.csv')).toBe(text(`${kind}.csv`));
    },
  );
});

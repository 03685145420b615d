import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT, workspace } from './foodweb.ts';
import { expectShardsToMerge, withHeader } from './merging.ts';

describe('shards', () => {
  it('merge into exactly the result of one process', () => {
    expectShardsToMerge('keystone chile');
  });

  it('are refused by name if missing, repeated, truncated or from another job', () => {
    const { run, read, write } = workspace();
    for (const [k, seed] of [
      [1, 1],
      [2, 1],
      [3, 2],
    ])
      run(
        `run benguela --model ndnd --years 2 --runs 8 --seed ${seed} --shard ${k}/4 --out ${k}.shard`,
      );
    write('copy.shard', read('1.shard'));
    write('2.shard', read('2.shard').slice(0, -200));
    const { status, stderr } = run('merge 1.shard copy.shard 2.shard 3.shard');
    expect(status).toBe(2);
    for (const part of [
      '2.shard is truncated',
      '3.shard is from another job',
      'missing: 2/4, 3/4 and 4/4',
      'repeated, in 1.shard and copy.shard',
    ])
      expect(stderr).toContain(part);
  });

  it('are refused where the job that merges them would read their parts otherwise', () => {
    const { run, read, write } = workspace();
    run('keystone benguela --shard 1/1 --out 1.shard');
    write('1.shard', withHeader(read('1.shard'), '"layout":[1.25]', '"layout":[2]'));
    expect(run('merge 1.shard')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a default has changed'),
    });
  });

  it('are found by pattern and by folder, and a mix of Node versions is warned of', () => {
    const { run, read, write, folder } = workspace();
    mkdirSync(join(folder, 'a (1)'));
    for (const k of [1, 2])
      run(
        `run benguela --model random-walk --years 2 --runs 2 --shard ${k}/2 --out`,
        `a (1)/${k}.shard`,
      );
    write('a (1)/._1.shard', 'what macOS leaves on a stick');
    const byFolder = run('merge --json', 'a (1)');
    expect([JSON.parse(byFolder.stdout).node, byFolder.stderr]).toEqual([
      process.versions.node,
      '',
    ]);
    write('a (1)/2.shard', withHeader(read('a (1)/2.shard'), /"node":"[^"]+"/, '"node":"99.0.0"'));
    const byPattern = run('merge --json', '? (1)/*.shard');
    expect(byPattern.stderr).toMatch(/mixes versions of Node.*99\.0\.0 \(a \(1\)\/2\.shard\)/);
    expect(JSON.parse(byPattern.stdout)).toEqual({
      ...JSON.parse(byFolder.stdout),
      node: `${process.versions.node}, 99.0.0`,
    });
    expect(run('merge *.shard').stderr).toContain('No file matches *.shard');
  });

  it('need the plugin that made them, as it was', () => {
    const { run, write } = workspace();
    const source = readFileSync(join(ROOT, 'examples/lotka-volterra.js'), 'utf8');
    const shard = (k) =>
      run(
        `run benguela --model lotka-volterra --plugin lv.mjs --years 1 --runs 2 --shard ${k}/2 --out ${k}.shard`,
      );
    write('lv.mjs', source);
    for (const k of [1, 2]) shard(k);
    expect(run('merge 1.shard 2.shard').stderr).toContain('made with --plugin lv.mjs');
    expect(run('merge 1.shard 2.shard --plugin lv.mjs').status).toBe(0);
    write('lv.mjs', source.replace('default(0.5)', 'default(0.6)'));
    expect(run('merge 1.shard 2.shard --plugin lv.mjs').stderr).toContain('what was given differs');
    shard(2);
    expect(run('merge 1.shard 2.shard --plugin lv.mjs').stderr).toContain(
      '2.shard is from another job',
    );
  });

  it('can be printed as a Slurm script, in which names stay text', () => {
    const { run, write } = workspace();
    write("it's $(x).json", { species: [{ name: 'A' }], links: [] });
    const { stdout } = run(
      'run --model bioenergetic:rates=uniform --slurm 4 --sbatch=--time=5 --print-script',
      '--sbatch=--comment=my lake',
      "it's $(x).json",
    );
    expect(stdout).toContain(
      '#SBATCH --array=1-4\n#SBATCH --time=5\n#SBATCH --comment="my lake"\n',
    );
    expect(stdout).toContain(String.raw`'it'\''s $(x).json'`);
  });
});

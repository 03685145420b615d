import { describe, expect, it } from 'vitest';
import { workspace } from './foodweb.ts';

const DATA =
  'invented-bay/model --observed invented-bay/surveys.csv --catch invented-bay/catches.csv';

describe('on the invented example', () => {
  const withExample = () => {
    const space = workspace();
    space.run('example');
    return space;
  };

  it('hindcast gives the same JSON from shards as in one piece', () => {
    const { run, json, read } = withExample();
    const command = `hindcast ${DATA} --model ecosim --runs 9 --trials 19 --holdout 4`;
    const whole = json(`${command} --out whole.csv`);
    expect(whole).toMatchObject({ years: [2019, 2020, 2021, 2022], null: { model: 'anchored' } });
    expect(whole.models[0].forecast.map(({ length }) => length)).toEqual([4, 4, 4, 4, 4]);
    expect(read('whole.csv').split('\n')).toHaveLength(2 + 3 * 5 * 4);
    for (const shard of [1, 2]) run(`${command} --shard ${shard}/2 --out ${shard}.shard`);
    expect(json('merge 1.shard 2.shard --out merged.csv')).toEqual(whole);
  });

  it('fit --observed writes a web that starts where the fit ended', () => {
    const { json } = withExample();
    const { after } = json(`fit ${DATA} --fitted-web fitted.json`);
    expect(json(`fit ${DATA.replace('invented-bay/model', 'fitted.json')}`).before).toBe(after);
  });

  it('example replaces no file', () => {
    expect(withExample().run('example')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('exists already'),
    });
  });
});

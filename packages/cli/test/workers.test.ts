import { describe, expect, it } from 'vitest';
import { workspace } from './foodweb.ts';
import { PROBE, preload, probe } from './probe.ts';

describe('workers', () => {
  it('are given the calibration, and do not repeat it', () => {
    const { json, read, write } = workspace();
    write('probe.mjs', probe({ calibrate: "fs.appendFileSync('marks', 'x')" }));
    const { runs } = json(`run benguela --years 1 --runs 4 --workers 2 ${PROBE}`);
    expect([read('marks'), Math.floor(runs[3].biomass[0][0])]).toEqual(['x', 2]);
  });

  it('are fewer than the cores if memory is short, unless their number is given', () => {
    const env = preload('os.availableParallelism = () => 64; os.freemem = () => 1e8');
    const { run } = workspace({ env });
    const job = 'run benguela --model random-walk --years 1 --runs 100';
    expect(run(job).stderr).toContain('Using 1 of 64 cores, since only 100 MB of memory is free');
    expect(run(`${job} --workers 1`).stderr).toBe('');
  });
});

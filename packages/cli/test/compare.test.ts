import { describe, expect, it } from 'vitest';
import { workspace } from './foodweb.ts';

const QUICK = '--runs 39 --baseline-runs 3 --years 40';

describe('compare', () => {
  it('prints a verdict that does not call any model right, and writes the report', () => {
    const { run, read } = workspace();
    const { status, stdout } = run(`compare benguela ${QUICK} --verbose`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/neats differs from the null in \d of 3 runs/);
    expect(stdout).toMatch(/The biomass of \w+ is [\d.]+ times as volatile as in the null/);
    expect(stdout).toContain('Phytoplankton from 25 to 36');
    expect(stdout).toContain('To differ from the null is not to be right');
    expect(read('foodweb-report.html')).toContain('<svg');
  });

  it('gives the command with a steadier null, if the null has no solution', () => {
    const { status, stderr } = workspace().run(
      `compare benguela ${QUICK} --null ndnd:deadEnd=stop`,
    );
    expect(status).toBe(3);
    expect(stderr).toContain(`\nfoodweb compare benguela ${QUICK} --null anchored\n`);
  });

  it('gives the same bytes with any number of workers', () => {
    const { run } = workspace();
    const [one, three] = [1, 3].map(
      (workers) =>
        run(`compare benguela ${QUICK} --seed 7 --json --out r.json --workers ${workers}`).stdout,
    );
    expect(three).toBe(one);
    expect(JSON.parse(one)).toMatchObject({
      format: 1,
      seed: 7,
      null: { model: 'ndnd', runs: 39 },
      baselines: ['bioenergetic:response=holling', 'bioenergetic:response=beddington', 'neats'].map(
        (model) => ({ model, rejectedShare: expect.any(Number) }),
      ),
    });
  });
});

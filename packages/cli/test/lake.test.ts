import { describe, expect, it } from 'vitest';
import { expectClose } from '../../../test/assertions.ts';
import { SHARED, hasShared } from '../../../test/reference-data.ts';
import { workspace } from './foodweb.ts';

describe.skipIf(!hasShared)('on real data', () => {
  it('the published parameters keep all 50 species of Tuesday Lake, with the published errors', () => {
    const { json, read } = workspace();
    const { best, sseRegression, fits } = json(
      'fit --drop-isolated --starts 0 --out fit.html',
      `${SHARED}cheddar/tuesday-lake-1984`,
    );
    expect(best.persisting).toBe(50);
    expectClose(
      [best.sse, sseRegression, fits[0].equilibrium.sse],
      [27.26, 37.27, 33.73],
      0,
      0.005,
    );
    for (const title of [
      'abundance against mass',
      'residuals',
      'abundance spectrum',
      'biomass pyramids',
    ])
      expect(read('fit.html')).toContain(title);
  });

  it('every model meets the Barents observations', () => {
    const { observed } = workspace().json(
      'compare --runs 19 --baseline-runs 1 --burn-in 5',
      `${SHARED}webs/barents.json`,
      '--observed',
      `${SHARED}webs/barents-observed.csv`,
    );
    expect(
      observed.map(({ p, energy, parameters }) => p > 0 && energy.score > 0 && parameters > 30),
    ).toEqual([true, true, true, true]);
  });
});

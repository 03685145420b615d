import { describe, expect, it } from 'vitest';
import { lotkaVolterra } from '../examples/lotka-volterra.js';
import { compare, summariseComparison } from '../packages/analysis/src/index.ts';
import { configure } from '../packages/core/src/index.ts';
import { ndnd } from '../packages/ndnd/src/index.ts';
import { comparisonEvidence, renderReport } from '../packages/report/src/index.ts';
import { grazing } from './small-webs.ts';

const plugin = {
  ...lotkaVolterra,
  description: 'mass-action predation',
  references: [{ citation: 'Volterra 1926', full: 'Volterra V (1926). Nature 118: 558–560.' }],
};
const web = grazing();
const result = compare(web, {
  null: configure(ndnd),
  baselines: [configure(plugin)],
  runs: 19,
  baselineRuns: 2,
  years: 30,
});
const pageOf = (one) => renderReport(summariseComparison(web, one), comparisonEvidence(web, one));
const figureIds = (one) => comparisonEvidence(web, one).figures.map(({ id }) => id);

describe('the report of a comparison', () => {
  const page = pageOf(result);

  it.each([
    ['structuredClone', structuredClone],
    ['JSON', (one) => JSON.parse(JSON.stringify(one))],
  ])('is the same for a copy made by %s', (_, copy) => {
    const withoutClipIds = (text) => text.replaceAll(/plot-(clip|marker)-\d+/g, '');
    expect(withoutClipIds(pageOf(copy(result)))).toBe(withoutClipIds(page));
  });

  it('keeps the figures of the test if the figures’ data were left out', () => {
    const ids = figureIds({ ...result, figureData: undefined });
    expect(ids).toContain('departures');
    expect(ids).not.toContain('trajectories');
  });

  it('describes and cites a plugin as it does a built-in model', () => {
    expect(page).toContain('lotka-volterra (mass-action predation; Volterra 1926)');
    expect(page).toContain('<li>Volterra V (1926). Nature 118: 558–560.</li>');
    expect(page).toContain('<li>Planque B, Lindstrøm U, Subbey S (2014).');
  });
});

import { configure, exampleWeb } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { randomWalk } from '../../ndnd/src/index.ts';
import { compare } from '../src/index.ts';

const web = exampleWeb('benguela');
const series = (species, scale, extra = {}, years = 12) =>
  Array.from({ length: years }, (_, k) => ({
    year: 2001 + k,
    species,
    biomass: scale * (2 + Math.sin(k * k)),
    ...extra,
  }));
const tested = (observed, settings = {}) =>
  compare(web, {
    null: configure(randomWalk),
    baselines: [],
    runs: 19,
    burnIn: 2,
    observed,
    ...settings,
  });
const levels = ({ observed }) =>
  observed[0].measures.filter(({ quantity }) => quantity === 'level').map(({ subject }) => subject);

describe('a comparison with observations', () => {
  it('never tests the level of an index, whatever its scale', () => {
    const withIndex = (scale) =>
      tested([...series('Anchovy', 5), ...series('Hake', scale, { kind: 'index' })]);
    const result = withIndex(1);
    expect(levels(result)).toEqual(['Anchovy']);
    expect(withIndex(1024).observed[0].energy.score).toBeCloseTo(
      result.observed[0].energy.score,
      9,
    );
    expect(levels(tested(series('Hake', 1, { kind: 'index' })))).toEqual([]);
  });

  it('takes biomass before an index, and names what it does not use', () => {
    const biomass = series('Hake', 1, { series: 'assessment', error: 0.3 }, 10);
    const result = tested([...series('Hake', 900, { series: 'trawl', kind: 'index' }), ...biomass]);
    expect(result.observed).toEqual(tested(biomass).observed);
    expect(result.warnings.join('\n')).toMatch(
      /Not used: "trawl" of Hake(.|\n)*deviations .* are unused/,
    );
  });

  it('warns of a forcing that misses the observed years', () => {
    const changes = [{ time: 0, species: 'Hake', trait: 'harvest', value: 0.1 }];
    const warningsFrom = (startYear) =>
      tested(series('Hake', 1), { schedule: { changes, startYear } }).warnings.join();
    expect(warningsFrom(2101)).toMatch(/do not overlap/);
    expect(warningsFrom(2005)).not.toMatch(/overlap/);
  });
});

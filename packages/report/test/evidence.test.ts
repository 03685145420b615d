import { compare, hindcast, summariseComparison, sweep } from '@foodweb/analysis';
import { configure, speciesNames } from '@foodweb/core';
import { describe, expect, it } from 'vitest';
import { grazing, runOf, webOf } from '../../../test/small-webs.ts';
import { bay, growth } from '../../analysis/test/bay.ts';
import { bioenergetic } from '../../bioenergetic/src/index.ts';
import { ndnd } from '../../ndnd/src/index.ts';
import { byCatchAndBiomass } from '../src/figures/ranking.ts';
import { comparisonEvidence, hindcastEvidence, sweepEvidence } from '../src/index.ts';
import { runFigures } from '../src/internal.ts';
import { documentOf, figureOf, recordsOf, ticksOf } from './pages.ts';

const web = { ...grazing(), biomassUnit: 't/km²', firstYear: 1980 };
const PLAN = {
  null: configure(ndnd),
  baselines: [configure(bioenergetic)],
  runs: 39,
  baselineRuns: 3,
  years: 40,
  burnIn: 10,
};

describe('the figures of a comparison', () => {
  const result = compare(web, PLAN);
  const evidence = comparisonEvidence(web, result);

  it('open with a dot for each pattern, on the side of the null where its median is', () => {
    const [{ spreads, departures }] = result.baselines;
    const dots = new Map(recordsOf(evidence.headline).map((dot) => [dot.pattern, dot]));
    const dotOf = (k) => dots.get(`${result.measures[k].subject}: ${result.measures[k].quantity}`);
    for (const [k, { median }] of spreads.entries())
      expect(Math.sign(dotOf(k).position)).toBe(Math.sign(median - result.null.spreads[k].median));
    const inEveryRun = departures.filter(({ share }) => share === 1);
    expect(inEveryRun.length).toBeGreaterThan(0);
    for (const { measure, size } of inEveryRun) {
      expect(dotOf(measure).outside).toBe(true);
      expect(dotOf(measure).position).toBeCloseTo(size, 3);
    }
    expect(summariseComparison(web, result).answer).toBe('bioenergetic differs from chance.');
  });

  it('carry the unit of the web and calendar years', () => {
    const drawn = evidence.figures.flatMap(({ panels }) => panels.map(({ svg }) => svg)).join('');
    expect(drawn).not.toMatch(/unit of the web|Time \(years\)/);
    const [algae] = figureOf(evidence, 'trajectories').panels;
    expect(algae.svg).toContain('Biomass (t/km²)');
    expect(ticksOf(algae)).toEqual(['1980', '1990', '2000', '2010', '2020']);
  });

  it('count years from 0 if no calendar is known', () => {
    const [algae] = figureOf(comparisonEvidence(grazing(), result), 'trajectories').panels;
    expect(ticksOf(algae)).toEqual(['0', '10', '20', '30', '40']);
  });

  it('open with the sinking species if the null drifts', () => {
    const drift = speciesNames(web).map((species) => ({ species, to: 'low', share: 1 }));
    const diagnostics = { ...result.null.diagnostics, drift };
    const { headline } = comparisonEvidence(web, {
      ...result,
      null: { ...result.null, diagnostics },
    });
    expect(headline.id).toBe('trajectories');
  });

  it.each(['biomass', 'index'])('take their years from observations of %s', (kind) => {
    const observed = Array.from({ length: 30 }, (_, k) => ({
      year: 2001 + k,
      species: 'Grazer',
      kind,
      biomass: 5 + Math.sin(k),
    }));
    const withData = comparisonEvidence(web, compare(web, { ...PLAN, runs: 19, observed }));
    const rows = recordsOf(figureOf(withData, 'trajectories'));
    expect(rows.find(({ species, time }) => species === 'Grazer' && time === 11)).toMatchObject({
      year: 2001,
      observed: kind === 'index' ? null : 5,
    });
    const dots = recordsOf(withData.headline);
    expect(dots.length).toBeGreaterThan(0);
    for (const { position, outside } of dots) expect(outside).toBe(Math.abs(position) > 1);
  });
});

it('a run whose time is not in years has no calendar', () => {
  const runs = [{ label: 'Run 1', trajectory: runOf(web, ndnd, {}, { years: 4 }) }];
  expect(ticksOf(runFigures(web, runs)[0].panels[0])[0]).toBe('1980');
  expect(ticksOf(runFigures(web, runs, 'days')[0].panels[0])[0]).toBe('0');
});

it('a jitter opens with the range of each species, as a change from its biomass', () => {
  const result = sweep(web, configure(bioenergetic), { jitter: { spread: 0.05, webs: 5 } });
  const evidence = sweepEvidence(result, web);
  const [, lower, upper] = evidence.headline.data.find(([species]) => species === 'Grazer');
  expect([lower, upper].map((change) => 5 * (1 + change / 100))).toEqual(
    result.conclusions[1].range[0].map((end) => expect.closeTo(end, 3)),
  );
  expect(evidence.figures[0].panels[0].svg).toContain('Biomass (t/km²)');
});

it('the largest catch and the largest living biomass take turns', () => {
  const fished = webOf({
    Detritus: { biomass: 900, detritusPool: 1 },
    Seals: { biomass: 1 },
    Cod: { biomass: 2, harvest: 0.5 },
    Herring: { biomass: 20, harvest: 0.1 },
    Algae: { biomass: 50 },
  });
  expect(byCatchAndBiomass(fished)).toEqual(['Herring', 'Algae', 'Cod', 'Seals', 'Detritus']);
  expect(byCatchAndBiomass(fished, [{ species: 'Seals', asked: 1 }])[0]).toBe('Seals');
});

describe('the figures of a hindcast', () => {
  const observed = Array.from({ length: 12 }, (_, t) => ({
    year: 2000 + t,
    species: 'Cod',
    biomass: 1.6 * Math.exp(0.1 * t),
  }));
  const result = hindcast(bay, {
    null: configure(growth),
    models: [configure(growth, { cliff: 8 }), configure(growth, { lasts: 2 })],
    observed,
    observationError: 0.1,
    runs: 1,
    trials: 19,
  });
  const evidence = hindcastEvidence(bay, result);

  it('open with the error of each forecast that has a solution', () => {
    // "No change" is the mean of 2004 to 2008, which is 4 years behind that of 2009 to 2011.
    expect(recordsOf(evidence.headline).map(({ error }) => error)).toEqual(
      [0.4, 0.4, 0].map((error) => expect.closeTo(error, 3)),
    );
  });

  it('show each observation with its error, the band, and the held-out years', () => {
    const [cod] = figureOf(evidence, 'forecasts').panels;
    const drawing = documentOf(cod.svg);
    const numbers = (selector, name) =>
      [...drawing.querySelectorAll(selector)].map((one) => Number(one.getAttribute(name)));
    const dots = numbers('circle', 'cx');
    const [holdOut, ...bars] = numbers('[aria-label="rule"] line', 'x1');
    expect(dots).toHaveLength(12);
    expect(bars).toEqual(dots);
    expect(dots.filter((x) => x > holdOut)).toHaveLength(3);
    expect(drawing.querySelectorAll('[aria-label="area"] path')).toHaveLength(1);
    expect(ticksOf(cod)).toContain('2010');
  });

  it('draw no missing number', () => {
    const drawn = [evidence.headline, ...evidence.figures].flatMap(({ panels }) => panels);
    expect(drawn.map(({ svg }) => svg).join('')).not.toMatch(/NaN|Infinity|undefined/);
  });
});

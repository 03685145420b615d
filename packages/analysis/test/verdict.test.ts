import { bioenergetic } from '../../bioenergetic/src/index.ts';
import { blankTrajectory, configure, exampleWeb, speciesTrait, z } from '@foodweb/core';
import { anchored, ndnd } from '../../ndnd/src/index.ts';
import { describe, expect, it } from 'vitest';
import { ComparisonJob } from '../src/compare/compare.ts';
import { distanceFrom, nullScales } from '../src/compare/distance.ts';
import { ratioInWords } from '../src/compare/findings.ts';
import { compare, summariseComparison, summaryText } from '../src/index.ts';

const web = exampleWeb('benguela');
const SMALL = { runs: 19, baselineRuns: 2, years: 20, burnIn: 5 };

/** A model in which each biomass is its start, times `factor(name, year)` and a little noise. */
function scripted(id, factor) {
  return configure({
    id,
    summary: id,
    options: z.object({}),
    needs: () => ['biomass'],
    prepare: () => ({
      assumptions: [],
      run(request) {
        const { time, biomass } = blankTrajectory(web, request);
        const start = speciesTrait(web, 'biomass');
        time.forEach((year, row) => {
          const state = start.map(
            (b, s) => b * factor(web.species[s].name, year) * (1 + 1e-4 * request.random()),
          );
          biomass.set(state, row * start.length);
        });
        return { time, biomass, events: [] };
      },
    }),
  });
}

describe('a null that drifts', () => {
  const sinking = scripted('sinking', (_, year) => (year === 0 ? 1 : 1e-3));
  const plan = { ...SMALL, null: sinking, baselines: [configure(ndnd)] };

  it('is known from the first three runs', () => {
    const job = new ComparisonJob(web, plan);
    expect(job.earlyCheck.parts).toBe(3);
    expect(job.earlyCheck.drift([0, 1, 2].map((task) => job.task(task)))).toMatch(/9 of 9 species/);
  });

  it('opens the verdict, with the advice', () => {
    const { verdict } = summariseComparison(web, compare(web, plan), { steadierNull: 'Do this.' });
    expect(verdict[0].text).toMatch(/^The null drifts.*9 of 9 species.*Do this\.$/);
  });

  it('is not reported of anchored', () => {
    const steady = { ...plan, null: configure(anchored) };
    const job = new ComparisonJob(web, steady);
    expect(job.earlyCheck.drift([0, 1, 2].map((task) => job.task(task)))).toBeUndefined();
    expect(summaryText(summariseComparison(web, compare(web, steady)))).not.toMatch(/null drifts/);
  });
});

it('whales that double in a year are seen to break their inertia, and by how much', () => {
  const doubling = scripted('doubling', (name, year) => (name === 'Whales' && year >= 10 ? 2 : 1));
  const result = compare(web, { ...SMALL, noise: 0, null: configure(ndnd), baselines: [doubling] });
  const allowed = Math.exp(web.species.find(({ name }) => name === 'Whales').traits.inertia);
  expect(result.baselines[0].brokenLimits).toEqual([
    expect.objectContaining({
      species: 'Whales',
      value: expect.closeTo(2, 3),
      allowed: expect.closeTo(allowed, 9),
      factor: expect.closeTo(2 / allowed, 3),
      runs: 2,
    }),
  ]);
  expect(summaryText(summariseComparison(web, result))).toMatch(/inertia \(rise\) of Whales/);
});

describe('the distance from the null', () => {
  it('is the root mean square of the patterns, in sds of the null', () => {
    const scales = nullScales([-1, 0, 1].map((value) => Float64Array.of(value, 10 + 2 * value)));
    expect(distanceFrom(scales, [Float64Array.of(7, 12)]).distance).toBeCloseTo(5, 12);
    expect(distanceFrom(scales, [Float64Array.of(7, 10)]).outsideShare).toBe(0.5);
  });

  it('is near 1 for the null itself, and larger for another model', () => {
    const { baselines } = compare(web, {
      ...SMALL,
      runs: 99,
      baselineRuns: 20,
      null: configure(anchored),
      baselines: [configure(anchored), configure(bioenergetic)],
    });
    expect(baselines[0].distance).toBeCloseTo(1, 0);
    expect(baselines[1].distance).toBeGreaterThan(2);
  });
});

it.each([
  [0.2, 'a fifth'],
  [0.51, 'half'],
  [0.7, '0.7 times'],
  [12.3, '12 times'],
])('a ratio of %d is "%s"', (ratio, words) => expect(ratioInWords(ratio)).toBe(words));

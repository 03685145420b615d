import { configure, exampleWeb, withTraits } from '@foodweb/core';
import { anchored, ndnd } from '../../ndnd/src/index.ts';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { grazing } from '../../../test/small-webs.ts';
import { checkWeb } from '../src/check/check.ts';

const checked = (web, depth) =>
  checkWeb(web, { models: [configure(ndnd), configure(anchored)], depth }, { years: 1 }).models;

it('without ranges, a check does not measure the mixing of the samplers', () => {
  const [brief, full] = ['start', 'ranges'].map((depth) => checked(exampleWeb('benguela'), depth));
  expect(brief.map(({ findings }) => findings.length)).toEqual([0, 0]);
  expect(full.map(({ findings }) => findings.length)).toEqual([1, 1]);
});

it('the brief check and the full one agree on whether the nulls can run, and why not', () => {
  const amount = fc.integer({ min: 0, max: 40 }).map((quarters) => quarters / 4);
  const statuses = new Set();
  fc.assert(
    fc.property(amount, amount, amount, amount, (supply, inertia, flow, minFlow) => {
      const web = withTraits(grazing({ import: 5 * supply, inertia: inertia / 10 }), {
        links: () => ({ flow: 4 * flow, minFlow: 2 * minFlow }),
      });
      const [brief, full] = ['start', 'ranges'].map((depth) =>
        checked(web, depth).map(({ status, reason }) => ({ status, reason })),
      );
      statuses.add(full[0].status);
      expect(brief).toEqual(full);
    }),
    { seed: 1, numRuns: 40 },
  );
  expect(statuses).toEqual(new Set(['can run', 'no solution']));
});

import { isNoSolutionError } from '@foodweb/core';
import fc from 'fast-check';
import solver from 'javascript-lp-solver';
import { describe, expect, it } from 'vitest';
import { checkCanModel, reconstruct } from '../src/index.ts';
import { constrained, stock, without, workbookModel } from './models.ts';

const FJORD = workbookModel('fjord');
const statusOf = (model) => checkCanModel(model).status;

function failureOf(model) {
  try {
    reconstruct(model);
  } catch (error) {
    if (isNoSolutionError(error)) return error.message;
  }
  return undefined;
}

describe('an impossible model', () => {
  it('names the constraints that clash, with their years and text, and the least widening', () => {
    const model = constrained(stock(3), 'B <= 4', 'In <= 9', 'Out <= 9', 'B >= 6.5 @ 2002');
    expect(failureOf(model).split('\n  ')).toEqual([
      'The model is impossible: no history keeps all of these.',
      '- X1 in 2002: B <= 4',
      '- X4 in 2002: B >= 6.5',
      'The least widening that makes the model possible is any one of these:',
      '- Widen X4 by 2.5: B >= 6.5 - 2.5',
      '- Widen X1 by 2.5: B <= 4 + 2.5',
    ]);
  });

  it('follows a clash through the mass balance of several years', () => {
    const model = constrained(stock(6), 'B[2002] <= 1', 'In <= 2', 'Out <= 1', 'B[2005] >= 10');
    const [{ limits, widenings }] = checkCanModel(model).clashes;
    expect(limits.map(({ id, years }) => [id, years])).toEqual([
      ['X1', []],
      ['X2', [2002, 2003, 2004]],
      ['X4', []],
      ['mass balance of B', [2002, 2003, 2004]],
    ]);
    expect(Object.fromEntries(widenings.map(({ id, amount }) => [id, amount]))).toEqual({
      X1: 3,
      X2: 1,
      X4: 3,
    });
  });

  it('offers to widen inertia', () => {
    const model = {
      ...constrained(stock(2, { Inertia: Math.LN2 }), 'B[2001] = 10', 'B[2002] = 4', 'Out <= 9'),
      fluxes: stock(2).fluxes.slice(1),
    };
    expect(failureOf(model)).toContain('Inertia of B, so that it can fall by a further 10%');
  });

  it('gives the next clash once the first is mended', () => {
    const model = constrained(FJORD, 'Cod >= 100 @ 2003', 'Sprat_Boats >= 7 @ 2009');
    const { clashes } = checkCanModel(model);
    expect(clashes.map(({ widenings }) => widenings[0])).toMatchObject([
      { id: 'X1', mendsModel: false },
      { id: 'X2', mendsModel: true },
    ]);
  });

  it.each([
    ['Cod >= 100', '-'],
    ['Cod_Cod / CodFood >= 0.234', '-'],
    ['mean(Krill_Cod) >= 40', '-'],
    ['Krill_Sprat <= 3 @ 2003:2009', '+'],
    ['1 >= 2', '-'],
  ])('with %s is mended by the stated widening, and by no less', (constraint, sign) => {
    const [text, range = '2001:2012'] = constraint.split(' @ ');
    const [{ widenings }] = checkCanModel(constrained(FJORD, constraint)).clashes;
    const { amount, mendsModel } = widenings.find(({ id }) => id === 'X1');
    const widenedBy = (by) => constrained(FJORD, `${text} ${sign} ${by} @ ${range}`);
    expect(mendsModel).toBe(true);
    expect(statusOf(widenedBy(amount))).toBe('possible');
    expect(statusOf(widenedBy(0.98 * amount))).toBe('impossible');
  });
});

describe('an unbounded model', () => {
  it('names a flux of the last year, which no biomass limits', () => {
    expect(failureOf(without(FJORD, 'C02'))).toContain(
      'nothing limits the flux Ocean_Krill in 2012.',
    );
  });

  it('is found though other unknowns are limited only through the years', () => {
    const { unlimited } = checkCanModel(without(FJORD, 'C06', 'C08', 'C09', 'C11', 'C13', 'C14'));
    expect(unlimited).toEqual([{ name: 'Cod_Boats', kind: 'flux', years: [2012] }]);
  });

  it('names fluxes that can only grow together', () => {
    const model = constrained(stock(2), 'B <= 1', 'In[2002] + Out[2002] <= 1');
    expect(checkCanModel(model).unlimited).toEqual([
      { name: 'In', kind: 'flux', years: [2001] },
      { name: 'Out', kind: 'flux', years: [2001] },
    ]);
  });

  it('is called impossible if it is that too', () => {
    expect(statusOf(constrained(stock(2), 'In >= Out + 1', 'DeltaB <= 0'))).toBe('impossible');
  });
});

it.each(['1.00000001', '1.000000001'])('never takes a band of factor %s for 0', (factor) => {
  const model = constrained(FJORD, 'Cod_Cod >= Sprat_Boats', `Cod_Cod <= ${factor} * Sprat_Boats`);
  expect(failureOf(model)).toMatch(/too thin a space.*\n.*X[12]/);
});

it('agrees with an independent solver on which small models are possible, and bounded', () => {
  const NAMES = ['B', 'In', 'Out'];
  const whole = fc.integer({ min: -2, max: 2 });
  const row = fc.record({ weights: fc.tuple(whole, whole, whole), bound: whole });
  const seen = new Set();
  fc.assert(
    fc.property(fc.array(row, { minLength: 2, maxLength: 6 }), (rows) => {
      const texts = rows.map(
        ({ weights, bound }) =>
          `${weights.map((weight, k) => `${weight} * ${NAMES[k]}`).join(' + ')} <= ${bound}`,
      );
      const column = (k) => ({
        total: 1,
        ...Object.fromEntries(rows.map(({ weights }, r) => [`r${r}`, weights[k]])),
      });
      const { feasible, result } = solver.Solve({
        optimize: 'total',
        opType: 'max',
        constraints: {
          total: { max: 1e4 },
          ...Object.fromEntries(rows.map(({ bound }, r) => [`r${r}`, { max: bound }])),
        },
        variables: Object.fromEntries(NAMES.map((name, k) => [name, column(k)])),
      });
      const ifFeasible = result > 1e3 ? 'unbounded' : 'possible';
      const wanted = feasible ? ifFeasible : 'impossible';
      seen.add(wanted);
      expect(statusOf(constrained(stock(1), ...texts))).toBe(wanted);
    }),
    { seed: 3, numRuns: 400 },
  );
  expect(seen.size).toBe(3);
});
